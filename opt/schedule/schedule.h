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
  size_t prover;        // the seat that raised the bound last
  uint64_t returned_at; // the elapsed ticks when missing engines were last created
} Schedule;

// Runs the engines until the optimisation is finished or must stop.
void schedule(Optimizer *optimizer);

#endif
