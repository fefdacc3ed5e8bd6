// Whether analysis derives cutting planes or only clauses.
#ifndef PBOPT_STRATEGY_LEARNING_H
#define PBOPT_STRATEGY_LEARNING_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Core Core;

typedef struct {
  bool clauses_only;
  uint64_t switch_at; // ticks
  uint64_t turns;
} Learning;

void learning_restarted(Core *core);

#endif
