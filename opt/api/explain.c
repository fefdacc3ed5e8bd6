// Explains the answer: by a conflict, or by the soft constraints that its solution violates.
#include "opt/api/solver.h"

static bool row_holds(const PboptSolver *solver, size_t row) {
  const Answer *answer = &solver->answer;
  return answer->values ? model_row_holds(solver->model, row, answer->values)
                        : point_row_holds(solver->model, row, answer->decoded->point.data);
}

// The room comes first, so that half a list is never seen.
static void find_violated(PboptSolver *solver) {
  Answer *answer = &solver->answer;
  const size_t softs = model_soft_count(solver->model);
  VECTOR_RESERVE(answer->violated, softs);
  answer->violated.size = 0;
  size_t count = 0;
  for (size_t i = 0; i < softs; i++)
    if (!row_holds(solver, model_soft(solver->model, i).row))
      answer->violated.data[count++] = model_soft(solver->model, i).row + 1;
  answer->violated.size = count;
}

static void find_conflict(PboptSolver *solver) {
  Answer *answer = &solver->answer;
  VECTOR_RESERVE(answer->conflict, model_row_count(solver->model));
  answer->conflict.size = 0;
  for (size_t row = 0; row < model_row_count(solver->model); row++)
    if (!model_row(solver->model, row).is_soft || model_cost_limit(solver->model))
      VECTOR_PUSH(answer->conflict, row + 1);
}

static PboptResult explain(PboptSolver *solver, const void *arguments) {
  (void)arguments;
  if (pbopt_status(solver) == PBOPT_UNKNOWN)
    return solver_fail(solver, PBOPT_BAD_CALL,
                       "there is no answer to explain: solve the problem first");
  if (pbopt_status(solver) == PBOPT_UNSATISFIABLE)
    find_conflict(solver);
  else
    find_violated(solver);
  return PBOPT_OK;
}

PboptResult pbopt_explain(PboptSolver *solver) { return solver_call(solver, explain, NULL); }
