// Shares the ticks among the engines, by what each has gained lately.
#ifndef PBOPT_OPT_SCHEDULE_SCHEDULE_H
#define PBOPT_OPT_SCHEDULE_SCHEDULE_H

#include "opt/schedule/optimizer.h"

typedef struct {
  double share, credit, rate;
} Allowance;

// Zeroed until the first turn. It is kept so that a search that was cut short resumes fairly.
typedef struct {
  size_t turn;
  uint64_t slice;
  double ring_shares[4];
  Allowance allowances[ENGINE_COUNT];
  double ring_gain, ring_ticks, core_progress;
  uint64_t progress_tick;
  size_t holder;
} Schedule;

// Runs the engines until the optimisation is finished or must stop.
void schedule(Optimizer *optimizer);

#endif
