// Shares the ticks among the engines, by what each has gained lately.
//
// Those that search the core take turns in a ring. Each of the others earns credit at its share of
// their ticks, and runs between two of their turns when it has enough.
#ifndef PBOPT_OPT_SCHEDULE_H
#define PBOPT_OPT_SCHEDULE_H

#include "opt/balance.h"
#include "opt/engine.h"

// Of an engine in the ring, and of a heuristic.
#define LARGEST_ENGINE_SHARE 4.0

typedef struct {
  double share;
  double credit; // ticks
  double rate;   // what it has lately gained for a tick
} Allowance;

// Zeroed until the first turn. It is kept so that a search that was cut short resumes fairly.
typedef struct {
  size_t turn;                   // the engine of the ring that is next
  uint64_t slice;                // the ticks of a turn at share 1; it grows
  Allowance allowances[ENGINES]; // in the ring, the share is of the slice and there is no credit
  Balance linear_balance, guided_balance;
  double ring_gain, ring_ticks; // fading sums; a gain is a share of the gap
  double core_progress;         // the share of the gap that cores have closed lately
  uint64_t progress_tick;       // up to which that has faded
  const Engine *holder;         // found the incumbent
} Schedule;

// Runs the engines until the optimisation is finished or must stop.
void schedule(Optimizer *optimizer);

#endif
