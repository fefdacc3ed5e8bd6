// Where the LP's bound, proved or not, stands among the others.
#ifndef PBOPT_OPT_ENGINES_LP_TREE_LEAD_H
#define PBOPT_OPT_ENGINES_LP_TREE_LEAD_H

#include "opt/engines/lp/tree/state.h"

// The LP's bound, the best bound, and the best cost. Without a solution, one is guessed to lie a
// little above the bound.
double lp_bound(const TreeSearch *tree_search);
double best_bound(const TreeSearch *tree_search);
double best_cost(const Lp *lp);
// Of the tree; 1 before it begins.
double open_share(const TreeSearch *tree_search);
// Whether other searches have proved a higher bound.
bool lp_trails(const TreeSearch *tree_search);
// For Engine.suitability and Engine.takeover.
double lp_suitability(const TreeSearch *tree_search);
double lp_takeover(const TreeSearch *tree_search);

#endif
