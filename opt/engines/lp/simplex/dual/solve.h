// The loops of pivots: a solve, and the trials of strong branching.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_SOLVE_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_SOLVE_H

#include "opt/engines/lp/simplex/dual/state.h"

// Both as in simplex.h.
SimplexStatus dual_solve(Dual *dual, uint64_t ticks, double cutoff);
void dual_try_branches(Dual *dual, const SimplexTrials *trials);

#endif
