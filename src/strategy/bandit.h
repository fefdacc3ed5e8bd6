// Chooses among a few arms by the cost that each had lately. It draws no random numbers.
#ifndef PBOPT_STRATEGY_BANDIT_H
#define PBOPT_STRATEGY_BANDIT_H

#include <stdint.h>

enum { BANDIT_ARMS = 3 };

// A zeroed bandit plays arm 0.
typedef struct {
  unsigned arm;
  uint64_t plays;
  double costs[BANDIT_ARMS];
} Bandit;

// Takes the cost of the arm just played, and moves on to the next.
void bandit_play(Bandit *bandit, double cost);

#endif
