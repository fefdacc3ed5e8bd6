// The inside of the optimizer, shared by its searches.
#ifndef PBOPT_OPT_STATE_H
#define PBOPT_OPT_STATE_H

#include "opt/counter.h"
#include "opt/guided.h"
#include "opt/linear_search.h"
#include "opt/objective.h"
#include "opt/optimizer.h"
#include "opt/statistics.h"
#include "src/core/core.h"

// The objective constraints would only blur cores, and the long constraints that one search learns
// would only slow the other down.
enum { SHELF_BOUNDS = 1, SHELF_LINEAR = 2, SHELF_GUIDED = 4 };

struct Optimizer {
  const Model *model;
  Settings settings;
  Stop *stop;
  Listener listener;

  Core *core;
  Objective objective;
  Inequality inequality; // being built; empty between uses
  bool loaded;
  bool clausal; // every constraint of the input is a clause

  // In costs. The core only knows of solutions that beat the incumbent, so lower may pass upper.
  Integer lower, upper;
  bool *solution; // the incumbent, or NULL
  bool *candidate;
  bool finished;
  bool rejected;

  LinearSearch linear;
  Guided guided;
  Counters counters;
  LoopStatistics statistics;
  uint64_t next_progress; // ticks
};

static inline uint64_t ticks_now(const Optimizer *optimizer) {
  return core_statistics(optimizer->core)->ticks;
}

static inline uint64_t conflicts_now(const Optimizer *optimizer) {
  return core_statistics(optimizer->core)->conflicts;
}

static inline void notify(const Optimizer *optimizer, Event event) {
  if (optimizer->listener.notify)
    optimizer->listener.notify(optimizer->listener.state, event);
}

// Whether the searches may go on, in a turn that ends at that tick.
static inline bool may_continue(const Optimizer *optimizer, uint64_t turn_end) {
  return !optimizer->finished && !stop_requested(optimizer->stop) &&
         conflicts_now(optimizer) < optimizer->settings.conflict_limit &&
         ticks_now(optimizer) < turn_end;
}

#endif
