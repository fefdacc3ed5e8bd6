// What branch and bound keeps, beside the relaxation.
#ifndef PBOPT_OPT_ENGINES_LP_TREE_STATE_H
#define PBOPT_OPT_ENGINES_LP_TREE_STATE_H

#include "opt/engines/lp/cuts/separators.h"
#include "opt/engines/lp/primal/state.h"
#include "opt/engines/lp/tree/levels.h"
#include "opt/engines/lp/tree/pairs.h"
#include "opt/engines/lp/tree/shared_tree.h"

typedef struct {
  Lp *lp;
  Separation separation;
  LpHeuristics heuristics;
  Tree tree;
  SharedTree shared;
  Levels levels;
  Pairs pairs;

  double first_value; // of the root, before its cuts
  double round_value; // at its last optimum; a solve that pauses raises root_value meanwhile
  uint32_t rounds, stalled_rounds, pauses;
  // When the tree began.
  size_t root_columns;
  uint64_t root_cores, began_at;
  uint64_t node_solves, node_iterations, next_pool_scan;
  uint64_t trial_ticks;   // of strong branching
  uint64_t cutting_ticks; // at nodes
  // Whose optimum the solver has, unless there has been another solve since.
  NodeId solved_node;
  uint64_t solved_at;
} TreeSearch;

#endif
