// Judges how much of the time the LP deserves.
#ifndef PBOPT_OPT_ENGINES_LP_TREE_PROMISE_H
#define PBOPT_OPT_ENGINES_LP_TREE_PROMISE_H

#include "opt/engines/lp/tree/state.h"

// What is left between the best bound, the LP's unproved one included, and the best cost.
double lp_gap(const TreeSearch *tree_search);
// After a turn that began with that gap and that many of the engine's ticks.
void lp_note_turn(TreeSearch *tree_search, double gap, uint64_t ticks);
// The engine's ticks for each tick of the others.
double lp_share(const TreeSearch *tree_search, double core_progress);
// Whether other searches have proved a higher bound.
bool lp_trails(const TreeSearch *tree_search);

#endif
