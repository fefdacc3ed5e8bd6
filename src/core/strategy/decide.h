// Chooses the next decision: the free variable with the highest score, and its phase.
#ifndef PBOPT_CORE_STRATEGY_DECIDE_H
#define PBOPT_CORE_STRATEGY_DECIDE_H

#include "src/core/state.h"

// Each of these two needs a free variable.
Literal decider_choose(Cdcl *cdcl);
// The score of the variable that would be chosen.
double decider_top_score(Cdcl *cdcl);

#endif
