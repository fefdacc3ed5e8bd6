// Ryan and Foster's branching for set partitioning. Two rows that each need exactly one literal get
// the same one, or they do not. Either way many literals become false, while a branch on one of
// them does next to nothing on its false side.
#ifndef PBOPT_OPT_ENGINES_LP_TREE_PAIRS_H
#define PBOPT_OPT_ENGINES_LP_TREE_PAIRS_H

#include "opt/engines/lp/relaxation/state.h"

typedef struct {
  Literal together;    // NO_LITERAL if the rows share too little for it
  PseudoCost costs[2]; // of that and of its negation
} RowPair;

// A zeroed one has not looked for its rows yet.
typedef struct {
  bool has_rows;
  VECTOR(uint32_t) rows;   // of the pool: the at-most-one halves of equalities
  VECTOR(uint32_t) places; // by two of those: in `all` plus one, or 0
  VECTOR(RowPair) all;
  PseudoCost overall;
  size_t clauses;      // that the CDCL core has got
  uint64_t pause, due; // in nodes, after a choice that lost

  // Scratch.
  VECTOR(uint8_t) notes;    // by literal; all 0 between uses
  Keys served;              // rows that have two of the largest fractional literals
  VECTOR(uint64_t) members; // by row: a bit for each of those
} Pairs;

void pairs_release(Pairs *pairs);
// After an optimum. Returns the literal "together" of a pair that promises more than any variable,
// with its value, or NO_LITERAL. A new one sends the CDCL core back to the root.
Literal pairs_choose(Pairs *pairs, Lp *lp, double *value);
// Like branch_observe(), if the literal is a pair's.
void pairs_observe(Pairs *pairs, Literal literal, double distance, double gain);

#endif
