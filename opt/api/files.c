// Reading a problem, or initial values, from a file.
#include "opt/api/initial.h"
#include "src/io/solution.h"
#include "src/model/partial.h"

// The readers know nothing of the option that limits them.
static void fail_in_reader(PboptSolver *solver, const char *message) {
  const size_t length = strlen(message), tail = strlen(OUT_OF_MEMORY);
  const bool ran_out = length >= tail && strcmp(message + length - tail, OUT_OF_MEMORY) == 0;
  const MemoryCause cause = solver_memory_cause(solver);
  solver_fail(solver, PBOPT_BAD_INPUT, "%s%s", message, ran_out ? cause.text + tail : "");
}

static void hear_reader(void *state, bool is_error, const char *message) {
  if (is_error)
    fail_in_reader(state, message);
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

static void keep_file_name(PboptSolver *solver, const char *name) {
  VECTOR_EXTEND(solver->file_name, strlen(name) + 1);
  memcpy(solver->file_name.data, name, solver->file_name.size);
}

static PboptResult read_file(PboptSolver *solver, const void *path) {
  if (!path)
    return solver_fail(solver, PBOPT_BAD_INPUT, "the path is NULL");
  if (!is_empty(solver))
    return solver_fail(solver, PBOPT_BAD_CALL, "a file can only be read into an empty solver");
  Format format = solver->settings.format;
  solver->incoming = model_new();
  const ReadResult result =
      read_instance_allowing(solver->incoming, path, &format, &solver->stop, listener_of(solver),
                             solver->request.objectives != OBJECTIVES_SINGLE);
  if (result == READ_OK) {
    keep_file_name(solver, shown_path(path));
    solver_drop_answer(solver);
    solver_drop_optimizer(solver);
    solver->totals = solver->earlier_totals = (Totals){0};
    solver->has_totals = solver->has_earlier_totals = false;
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

// A solution that lacks only variables without a term is as good as whole, and needs no search.
static void settle_unused_variables(PboptSolver *solver) {
  if (partial_first_missing(solver->model, &solver->values) == solver->values.kinds.size)
    valuation_close(&solver->values);
}

typedef struct {
  const char *path;
  bool is_strict;
} InitialFile;

static PboptResult read_initial(PboptSolver *solver, const void *arguments) {
  const InitialFile *file = arguments;
  if (!file->path)
    return solver_fail(solver, PBOPT_BAD_INPUT, "the path is NULL");
  VECTOR_EXTEND(solver->values.kinds, model_variable_count(solver->model));
  const ReadResult result = (file->is_strict ? read_solution_strictly : read_solution)(
      solver->model, solver->format ? solver->format : FORMAT_OPB, file->path, &solver->stop,
      listener_of(solver), &solver->values);
  if (result == READ_OK) {
    settle_unused_variables(solver);
    initial_accept(solver);
  }
  return result_of_reading(solver, result);
}

PboptResult pbopt_read_initial(PboptSolver *solver, const char *path) {
  return solver_call(solver, read_initial, &(InitialFile){path, false});
}

PboptResult pbopt_read_initial_strictly(PboptSolver *solver, const char *path) {
  return solver_call(solver, read_initial, &(InitialFile){path, true});
}
