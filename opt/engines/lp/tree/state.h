// What branch and bound keeps, beside the relaxation.
#ifndef PBOPT_OPT_ENGINES_LP_TREE_STATE_H
#define PBOPT_OPT_ENGINES_LP_TREE_STATE_H

#include "opt/engines/lp/cuts/separators.h"
#include "opt/engines/lp/primal/state.h"
#include "opt/engines/lp/tree/tree.h"

typedef struct {
  Lp *lp;
  Separation separation;
  LpHeuristics heuristics;
  Tree tree;

  double first_value; // of the root, before its cuts
  uint32_t rounds, stalled_rounds, pauses;
  size_t root_columns; // when the tree began
  uint64_t node_solves, node_iterations, next_pool_scan;
  uint64_t trial_ticks; // of strong branching
} TreeSearch;

#endif
