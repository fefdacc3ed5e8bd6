// When the search starts over, and how much of the trail it keeps.
#ifndef PBOPT_STRATEGY_RESTART_H
#define PBOPT_STRATEGY_RESTART_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Core Core;

typedef struct {
  uint64_t conflicts; // since the last restart
  uint64_t interval;
  uint64_t luby_index, luby_value;
} Restarter;

void restarter_initialise(Restarter *restarter, uint32_t interval);
void restarter_learnt(Restarter *restarter);

bool restart_due(const Core *core);
void restart(Core *core);

#endif
