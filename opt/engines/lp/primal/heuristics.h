// Shares a part of the LP's ticks among the ways to find a solution from its last optimum. They may
// leave the CDCL core anywhere, and move the point.
#ifndef PBOPT_OPT_ENGINES_LP_PRIMAL_HEURISTICS_H
#define PBOPT_OPT_ENGINES_LP_PRIMAL_HEURISTICS_H

#include "opt/engines/lp/primal/state.h"

// At the root, before the rounds of cuts, which may take long. Keeps the basis.
void seek_early_solution(LpHeuristics *heuristics);
// At a node.
void seek_solution_if_due(LpHeuristics *heuristics);

#endif
