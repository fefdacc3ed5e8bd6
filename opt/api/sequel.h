// What a solve does after the first objective: later objectives, a listing or a front.
#ifndef PBOPT_OPT_API_SEQUEL_H
#define PBOPT_OPT_API_SEQUEL_H

#include "opt/api/solver.h"

static inline bool sequel_is_wanted(const PboptSolver *solver) {
  return solver->request.solutions || solver->request.objectives == OBJECTIVES_PARETO ||
         model_later_count(solver->model);
}

// Before the first search: refuses what cannot be done, with the message set.
PboptResult sequel_admit(PboptSolver *solver);
// After it, whatever its answer. The solver had seen so many conflicts before it.
PboptResult sequel_run(PboptSolver *solver, uint64_t earlier_conflicts);

#endif
