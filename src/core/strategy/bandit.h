// Chooses among a few arms by the cost that each had lately. It draws no random numbers.
#ifndef PBOPT_CORE_STRATEGY_BANDIT_H
#define PBOPT_CORE_STRATEGY_BANDIT_H

#include "src/core/strategy_state.h"

// Takes the cost of the arm just played, and moves on to the next.
void bandit_play(Bandit *bandit, double cost);

#endif
