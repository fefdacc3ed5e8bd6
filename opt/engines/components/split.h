// Splits the cost into parts that no constraint of the CDCL core connects.
#ifndef PBOPT_OPT_ENGINES_COMPONENTS_SPLIT_H
#define PBOPT_OPT_ENGINES_COMPONENTS_SPLIT_H

#include "src/base/forest.h"
#include "src/base/sort.h"
#include "src/core/cdcl.h"

// Its cost terms are those of terms[begin..end].
typedef struct {
  size_t begin, end;
  Integer lower; // on its cost
  ProofId proof; // of that, or 0 while it is 0
} Component;

typedef struct {
  VECTOR(Component) components; // smallest first; none if splitting is of no use
  Keys terms;                   // each item is an index into the costs
  Keys paid;                    // the same for the terms that are fixed to true

  Forest forest;          // of variables
  VECTOR(uint32_t) sizes; // by root: its cost terms
  VECTOR(int8_t) fixed;   // by literal
  Inequality row;
} Split;

void split_release(Split *split);

// Replaces the split. It reads the constraints on the first `variables`, which the costs are on.
void split_costs(Split *split, Cdcl *cdcl, const Inequality *costs, uint32_t variables, Stop *stop);

#endif
