// Solutions that need no search.
#ifndef PBOPT_OPT_ENGINES_GREEDY_CONSTRUCT_H
#define PBOPT_OPT_ENGINES_GREEDY_CONSTRUCT_H

#include "opt/engines/greedy/state.h"

// Tries all variables false and all true. Needs no matrix.
void try_trivial_assignments(Greedy *greedy);

typedef enum {
  GREED_COST,   // the dearest literals are avoided first
  GREED_RATIO,  // the same, by cost for each share of a row that avoiding it uses up
  GREED_SAFETY, // each variable takes the value that helps more rows
  GREED_KINDS
} Greed;

// One attempt by GREED_RATIO, which ends at its first failure. Returns whether primal->values is a
// solution then.
bool construct_by_ratio(Greedy *greedy);
// Fixes all variables greedily with propagation, once for each greed. The last attempt stays in
// primal->values, even if it failed.
void construct_by_each_greed(Greedy *greedy);

#endif
