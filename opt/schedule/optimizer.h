// Solves a model, again and again as it grows: loads it into a CDCL core, and runs the engines
// until the bounds meet.
#ifndef PBOPT_OPT_SCHEDULE_OPTIMIZER_H
#define PBOPT_OPT_SCHEDULE_OPTIMIZER_H

#include "opt/schedule/totals.h"

typedef enum {
  OUTCOME_UNKNOWN,
  OUTCOME_SATISFIABLE,
  OUTCOME_UNSATISFIABLE,
  OUTCOME_OPTIMUM,
  OUTCOME_REJECTED // a solution failed the exact check, which is a fault of ours
} Outcome;

typedef struct Optimizer Optimizer;

Settings default_settings(void);

// One that works alone. Cheap. The model and the stop must outlive the optimizer.
Optimizer *optimizer_new(const Model *model, const Settings *settings, Stop *stop,
                         Listener listener);
void optimizer_delete(Optimizer *optimizer);

// These three are for the next run.
void optimizer_configure(Optimizer *optimizer, const Settings *settings);
// With one that is not NULL, the run must have one thread and no proof.
void optimizer_set_judge(Optimizer *optimizer, Judge *judge);
// By model variable: 1, -1, or 0 for neither.
void optimizer_start_from(Optimizer *optimizer, const int8_t *values, size_t count);

// Has the next run, which takes no assumptions, start afresh and write the proof.
void optimizer_begin_proof(Optimizer *optimizer, Proof *proof, Format format);
// Must follow that run, before any recovery, and concludes the proof.
void optimizer_end_proof(Optimizer *optimizer, bool had_memory);

// Under assumptions that are plain literals of the model. With several threads, it may leave the
// stop raised.
Outcome optimizer_run(Optimizer *optimizer, Literals assumptions);
// Must follow a run that ran out of memory. Frees all but the answer.
void optimizer_recover(Optimizer *optimizer);

// What the run is going to return, at EVENT_DECIDED.
Outcome optimizer_outcome(const Optimizer *optimizer);

// The rest may be called at any event and after the run, even one that ran out of memory.

// The best solution by model variable, or NULL. The values stay as they are until the next event
// returns or the run ends.
const bool *optimizer_solution(const Optimizer *optimizer);
// Its objective value, and the proved bound on any solution's, in the model's sense and units.
// Each returns false while there is none.
bool optimizer_objective(const Optimizer *optimizer, Integer *value);
bool optimizer_bound(const Optimizer *optimizer, Integer *value);
// After OUTCOME_UNSATISFIABLE: assumptions that cannot all hold.
Literals optimizer_failed_assumptions(const Optimizer *optimizer);
// Over all runs.
uint64_t optimizer_solution_count(const Optimizer *optimizer);
// Over all runs and threads.
Totals optimizer_totals(const Optimizer *optimizer);

#endif
