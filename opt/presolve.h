// Decides when the core is simplified, and for how long.
#ifndef PBOPT_OPT_PRESOLVE_H
#define PBOPT_OPT_PRESOLVE_H

#include "opt/optimizer.h"

// Ticks count from the start of the question.
typedef struct {
  uint32_t rounds;
  uint64_t last_round;  // when it ended
  uint64_t spent;       // in all rounds
  uint64_t unvivified;  // ticks of the core's searches since the last vivification
  bool costs_are_taken; // a lower bound or a counter may rest on the cost variables
} Presolve;

// After each turn of a search in the core, which took those ticks.
void presolve_if_due(Optimizer *optimizer, uint64_t turn_ticks);

#endif
