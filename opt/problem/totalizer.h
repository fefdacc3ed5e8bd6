// A counter in clauses: the totalizer of Bailleux and Boufkhad, 2003, grown on demand as in Martins
// et al., "Incremental Cardinality Constraints for MaxSAT", 2014. Its inner variables count parts
// of the inputs, so one learnt clause can stand for exponentially many over the inputs alone.
#ifndef PBOPT_OPT_PROBLEM_TOTALIZER_H
#define PBOPT_OPT_PROBLEM_TOTALIZER_H

#include "src/core/cdcl.h"

typedef struct Context Context;

// True if at least so many of a node's inputs are.
typedef struct {
  Literal literal;
  ProofId if_true; // that they then are; 0 for an input itself
} InnerOutput;

typedef struct {
  VECTOR(InnerOutput) outputs; // for 1, 2, and so on
} TotalizerNode;

// A zeroed one is empty. A node is named by the place at which it splits its inputs.
typedef struct {
  VECTOR(TotalizerNode) nodes;
} Totalizer;

void totalizer_release(Totalizer *totalizer);
// Adds clauses by which the output is true once `count` of the inputs are. The inputs must be the
// same in each call. `if_false` says that the output is true or enough inputs are false.
void totalizer_encode(Context *context, Totalizer *totalizer, Literals inputs, uint32_t count,
                      Literal output, ProofId if_false);

#endif
