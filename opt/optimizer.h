// Solves one model: loads it into a core, and runs the searches until the bounds meet.
#ifndef PBOPT_OPT_OPTIMIZER_H
#define PBOPT_OPT_OPTIMIZER_H

#include "opt/settings.h"
#include "src/base/stop.h"
#include "src/model/model.h"

typedef enum {
  OUTCOME_UNKNOWN,
  OUTCOME_SATISFIABLE,
  OUTCOME_UNSATISFIABLE,
  OUTCOME_OPTIMUM,
  OUTCOME_REJECTED // a solution failed the exact check, which is a fault of ours
} Outcome;

typedef enum {
  EVENT_LOADED,   // the search is about to start
  EVENT_SOLUTION, // a better solution passed the exact check
  EVENT_BOUND,    // the proved bound moved
  EVENT_PROGRESS  // the search goes on; a few times a second
} Event;

typedef struct {
  void (*notify)(void *state, Event event);
  void *state;
} Listener;

typedef struct Optimizer Optimizer;

// Cheap. The model and the stop must outlive the optimizer.
Optimizer *optimizer_new(const Model *model, const Settings *settings, Stop *stop,
                         Listener listener);
void optimizer_delete(Optimizer *optimizer);

// Call once.
Outcome optimizer_run(Optimizer *optimizer);

// The rest may be called at any event and after the run, even one that ran out of memory.

// The best solution by model variable, or NULL.
const bool *optimizer_solution(const Optimizer *optimizer);
// Its objective value, and the proved bound on any solution's, in the model's sense and units.
// Each returns false while there is none.
bool optimizer_objective(const Optimizer *optimizer, Integer *value);
bool optimizer_bound(const Optimizer *optimizer, Integer *value);
// The counters in turn, "conflicts" among them; false past the last.
bool optimizer_statistic(const Optimizer *optimizer, size_t index, const char **name,
                         uint64_t *value);

#endif
