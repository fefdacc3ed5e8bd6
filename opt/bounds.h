// The incumbent and the lower bound, and the one way into the core that keeps both up to date.
#ifndef PBOPT_OPT_BOUNDS_H
#define PBOPT_OPT_BOUNDS_H

#include "opt/state.h"

// Searches within the budget and the user's limits. A solution goes through the exact gate and
// tightens the objective constraint; a refutation finishes the optimisation.
CoreResult search(Optimizer *optimizer, Assumptions *assumptions, Budget budget);

// For a cost that no solution better than the incumbent can be below.
void raise_lower(Optimizer *optimizer, Integer cost);

#endif
