// Reading a problem, or initial values, from a file.
#include "opt/api/solver.h"
#include "src/io/solution.h"

static void hear_reader(void *state, bool is_error, const char *message) {
  if (is_error)
    solver_fail(state, PBOPT_BAD_INPUT, "%s", message);
  else
    solver_warn(state, message);
}

static ReadListener listener_of(PboptSolver *solver) {
  return (ReadListener){.report = hear_reader, .state = solver};
}

static PboptResult result_of_reading(PboptSolver *solver, ReadResult result) {
  if (result == READ_OK)
    return PBOPT_OK;
  if (result != READ_STOPPED)
    return result == READ_BAD_INPUT ? PBOPT_BAD_INPUT : PBOPT_SYSTEM_ERROR;
  stop_clear(&solver->stop);
  return solver_fail(solver, PBOPT_INTERRUPTED, "interrupted");
}

static bool is_empty(const PboptSolver *solver) {
  return !solver->format && !model_variable_count(solver->model) &&
         !model_row_count(solver->model) && !model_has_objective(solver->model);
}

static PboptResult read_file(PboptSolver *solver, const void *path) {
  if (!path)
    return solver_fail(solver, PBOPT_BAD_INPUT, "the path is NULL");
  if (!is_empty(solver))
    return solver_fail(solver, PBOPT_BAD_CALL, "a file can only be read into an empty solver");
  Format format = solver->settings.format;
  solver->incoming = model_new();
  const ReadResult result =
      read_instance(solver->incoming, path, &format, &solver->stop, listener_of(solver));
  if (result == READ_OK) {
    solver_drop_answer(solver);
    optimizer_delete(solver->optimizer);
    solver->optimizer = NULL;
    solver->announced_solutions = 0;
    solver->totals = (Totals){0};
    model_delete(solver->model);
    solver->model = solver->incoming;
    solver->incoming = NULL;
    solver->format = format;
    solver->is_edited = false;
  }
  return result_of_reading(solver, result);
}

PboptResult pbopt_read_file(PboptSolver *solver, const char *path) {
  return solver_call(solver, read_file, path);
}

PboptFormat pbopt_format(const PboptSolver *solver) { return (PboptFormat)solver->format; }

static PboptResult read_initial(PboptSolver *solver, const void *path) {
  if (!path)
    return solver_fail(solver, PBOPT_BAD_INPUT, "the path is NULL");
  const uint32_t count = model_variable_count(solver->model);
  VECTOR_EXTEND(solver->values, count);
  const ReadResult result =
      read_solution(solver->model, solver->format ? solver->format : FORMAT_OPB, path,
                    &solver->stop, listener_of(solver), solver->values.data);
  if (result == READ_OK)
    optimizer_start_from(solver_optimizer(solver), solver->values.data, count);
  return result_of_reading(solver, result);
}

PboptResult pbopt_read_initial(PboptSolver *solver, const char *path) {
  return solver_call(solver, read_initial, path);
}
