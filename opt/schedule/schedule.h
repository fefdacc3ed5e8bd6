// The loop that gives the engines the turns that the policy grants.
#ifndef PBOPT_OPT_SCHEDULE_SCHEDULE_H
#define PBOPT_OPT_SCHEDULE_SCHEDULE_H

#include "opt/schedule/optimizer.h"
#include "opt/schedule/seats.h"

// Zeroed until the first turn. It is kept so that a search that was cut short resumes fairly.
typedef struct {
  Seats seats;
  Policy policy;
  uint64_t least_turns[MOST_SEATS];
} Schedule;

// Runs the engines until the optimisation is finished or must stop.
void schedule(Optimizer *optimizer);

#endif
