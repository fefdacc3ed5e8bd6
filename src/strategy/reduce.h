// Which learnt constraints are deleted, and when.
#ifndef PBOPT_STRATEGY_REDUCE_H
#define PBOPT_STRATEGY_REDUCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Core Core;

typedef struct {
  uint64_t interval;       // conflicts
  uint64_t last_conflicts; // at the last reduction
  size_t words;            // learnt since then
  size_t simplified_fixed; // fixed literals at the last simplification
  uint64_t simplified_ticks;
} Reducer;

void reducer_initialise(Reducer *reducer, uint32_t interval);

static inline void reducer_learnt(Reducer *reducer, size_t words) {
  reducer->words += words;
}

bool reduce_due(const Core *core);
void reduce(Core *core);

#endif
