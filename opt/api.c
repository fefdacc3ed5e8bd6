// The public API, on top of the reader and the optimizer.
#include "config.h"

#include "include/pbopt.h"
#include "opt/optimizer.h"
#include "opt/options.h"
#include "src/base/memory.h"
#include "src/io/read.h"

#include <math.h>
#include <stdio.h>

// Holds the longest path and a cause, so that reporting an error never allocates.
#define MESSAGE_SIZE 5000
// Set aside during the search, so that the answer can be formatted when memory has run out.
#define RESERVE_BYTES ((size_t)1 << 20)

typedef enum { STAGE_EMPTY, STAGE_READING, STAGE_READ, STAGE_SEARCHED } Stage;

// The objective value or the bound. It is formatted as it changes, so that asking cannot fail.
typedef struct {
  Integer value;
  char *text; // NULL while there is no value
} Figure;

struct PboptSolver {
  Stage stage;
  Settings settings;
  Stop stop;
  Model *model; // NULL in an empty solver
  Optimizer *optimizer;
  Outcome outcome;
  Figure objective, bound;
  double gap;
  Integer scratch; // here rather than on the stack, where running out of memory would leak it
  bool solution_unannounced;
  void *reserve;
  PboptEventCallback *on_event;
  void *event_state;
  PboptWarningCallback *on_warning;
  void *warning_state;
  char message[MESSAGE_SIZE];
};

const char *pbopt_version(void) { return PACKAGE_VERSION; }

PboptSolver *pbopt_new(void) {
  PboptSolver *solver = calloc(1, sizeof *solver);
  if (solver) {
    solver->settings = default_settings();
    solver->gap = INFINITY;
  }
  return solver;
}

static void release_figure(Figure *figure) {
  integer_release(&figure->value);
  free(figure->text);
}

static void discard_model(PboptSolver *solver) {
  if (solver->model)
    model_delete(solver->model);
  solver->model = NULL;
}

void pbopt_delete(PboptSolver *solver) {
  if (!solver)
    return;
  if (solver->optimizer)
    optimizer_delete(solver->optimizer);
  discard_model(solver);
  release_figure(&solver->objective);
  release_figure(&solver->bound);
  integer_release(&solver->scratch);
  free(solver);
}

const char *pbopt_error_message(const PboptSolver *solver) { return solver->message; }

static void set_message(PboptSolver *solver, const char *message) {
  snprintf(solver->message, sizeof solver->message, "%s", message);
}

static PboptResult fail(PboptSolver *solver, PboptResult result, const char *message) {
  set_message(solver, message);
  return result;
}

PboptResult pbopt_set_option(PboptSolver *solver, const char *name, const char *value) {
  if (solver->stage == STAGE_SEARCHED)
    return fail(solver, PBOPT_BAD_CALL, "options must be set before solving");
  return options_set(&solver->settings, name, value, solver->message, sizeof solver->message)
             ? PBOPT_OK
             : PBOPT_BAD_INPUT;
}

void pbopt_set_event_callback(PboptSolver *solver, PboptEventCallback *callback, void *state) {
  solver->on_event = callback;
  solver->event_state = state;
}

void pbopt_set_warning_callback(PboptSolver *solver, PboptWarningCallback *callback, void *state) {
  solver->on_warning = callback;
  solver->warning_state = state;
}

static void announce(const PboptSolver *solver, PboptEvent event) {
  if (solver->on_event)
    solver->on_event(solver->event_state, event);
}

static void warn(const PboptSolver *solver, const char *message) {
  if (solver->on_warning)
    solver->on_warning(solver->warning_state, message);
}

void pbopt_interrupt(PboptSolver *solver) { stop_request(&solver->stop); }

// Reading

typedef struct {
  PboptSolver *solver;
  const char *path;
  ReadResult result;
} Reading;

static void hear_reader(void *state, bool is_error, const char *message) {
  if (is_error)
    set_message(state, message);
  else
    warn(state, message);
}

static void read_model(void *state) {
  Reading *reading = state;
  PboptSolver *solver = reading->solver;
  solver->model = model_new();
  reading->result = read_instance(solver->model, reading->path, &solver->stop,
                                  (ReadListener){hear_reader, solver});
}

PboptResult pbopt_read_file(PboptSolver *solver, const char *path) {
  if (solver->stage != STAGE_EMPTY)
    return fail(solver, PBOPT_BAD_CALL, "a file can only be read into an empty solver");
  solver->stage = STAGE_READING;
  Reading reading = {solver, path, READ_SYSTEM_ERROR};
  if (!memory_guarded(read_model, &reading))
    snprintf(solver->message, sizeof solver->message, "%s: out of memory", path);
  if (reading.result == READ_OK) {
    solver->stage = STAGE_READ;
    return PBOPT_OK;
  }
  discard_model(solver);
  solver->stage = STAGE_EMPTY;
  if (reading.result == READ_STOPPED) {
    atomic_store(&solver->stop.requested, false);
    return fail(solver, PBOPT_INTERRUPTED, "interrupted");
  }
  return reading.result == READ_BAD_INPUT ? PBOPT_BAD_INPUT : PBOPT_SYSTEM_ERROR;
}

int32_t pbopt_variable_count(const PboptSolver *solver) {
  return solver->model ? (int32_t)model_variable_count(solver->model) : 0;
}

size_t pbopt_constraint_count(const PboptSolver *solver) {
  return solver->model ? model_row_count(solver->model) : 0;
}

static bool is_variable(const PboptSolver *solver, int32_t variable) {
  return 1 <= variable && variable <= pbopt_variable_count(solver);
}

const char *pbopt_variable_name(const PboptSolver *solver, int32_t variable) {
  return is_variable(solver, variable) ? model_variable_name(solver->model, (Variable)variable - 1)
                                       : NULL;
}

// Solving

// Returns whether the figure changed.
static bool update_figure(PboptSolver *solver, Figure *figure,
                          bool (*ask)(const Optimizer *, Integer *)) {
  if (!ask(solver->optimizer, &solver->scratch) ||
      (figure->text && integer_equal(figure->value, solver->scratch)))
    return false;
  char *text = integer_format(solver->scratch);
  release_figure(figure);
  *figure = (Figure){solver->scratch, text};
  solver->scratch = integer_of(0);
  return true;
}

static double relative_gap(Integer objective, Integer bound, Integer *difference) {
  integer_set(difference, objective);
  integer_subtract(difference, bound);
  if (integer_is_zero(*difference))
    return 0;
  // Dividing by the larger magnitude gives the smaller quotient.
  double gap = INFINITY;
  if (!integer_is_zero(objective))
    gap = fabs(integer_ratio(*difference, objective));
  if (!integer_is_zero(bound))
    gap = fmin(gap, fabs(integer_ratio(*difference, bound)));
  return gap;
}

static void update_figures(void *state) {
  PboptSolver *solver = state;
  if (!solver->optimizer || !model_has_objective(solver->model))
    return;
  if (update_figure(solver, &solver->objective, optimizer_objective))
    solver->solution_unannounced = true;
  update_figure(solver, &solver->bound, optimizer_bound);
  if (solver->objective.text && solver->bound.text)
    solver->gap = relative_gap(solver->objective.value, solver->bound.value, &solver->scratch);
}

static void hear_optimizer(void *state, Event event) {
  static const PboptEvent public_events[] = {[EVENT_LOADED] = PBOPT_EVENT_LOADED,
                                             [EVENT_SOLUTION] = PBOPT_EVENT_SOLUTION,
                                             [EVENT_BOUND] = PBOPT_EVENT_BOUND,
                                             [EVENT_PROGRESS] = PBOPT_EVENT_PROGRESS};
  PboptSolver *solver = state;
  update_figures(solver);
  if (event == EVENT_SOLUTION)
    solver->solution_unannounced = false;
  announce(solver, public_events[event]);
}

static void search(void *state) {
  PboptSolver *solver = state;
  solver->reserve = memory_resize(NULL, RESERVE_BYTES, 1);
  if (!solver->model)
    solver->model = model_new();
  solver->optimizer = optimizer_new(solver->model, &solver->settings, &solver->stop,
                                    (Listener){hear_optimizer, solver});
  solver->outcome = optimizer_run(solver->optimizer);
}

PboptResult pbopt_solve(PboptSolver *solver) {
  if (solver->stage == STAGE_READING)
    return fail(solver, PBOPT_BAD_CALL, "cannot solve while reading");
  if (solver->stage == STAGE_SEARCHED)
    return fail(solver, PBOPT_BAD_CALL, "a solver can only solve once");
  solver->stage = STAGE_SEARCHED;
  const bool had_memory = memory_guarded(search, solver);
  free(solver->reserve);
  solver->reserve = NULL;
  if (solver->outcome == OUTCOME_REJECTED)
    return fail(solver, PBOPT_INTERNAL_ERROR,
                "internal error: a solution failed the exact check; please report this");
  if (!memory_guarded(update_figures, solver))
    return fail(solver, PBOPT_SYSTEM_ERROR, "out of memory");
  // Memory may have run out between a solution and its event.
  if (solver->solution_unannounced)
    announce(solver, PBOPT_EVENT_SOLUTION);
  if (!had_memory)
    warn(solver, "out of memory; the search ends here");
  return PBOPT_OK;
}

// The answer

static const bool *best_solution(const PboptSolver *solver) {
  return solver->optimizer ? optimizer_solution(solver->optimizer) : NULL;
}

PboptStatus pbopt_status(const PboptSolver *solver) {
  switch (solver->outcome) {
  case OUTCOME_OPTIMUM:
    return PBOPT_OPTIMUM;
  case OUTCOME_SATISFIABLE:
    return PBOPT_SATISFIABLE;
  case OUTCOME_UNSATISFIABLE:
    return PBOPT_UNSATISFIABLE;
  default:
    return best_solution(solver) ? PBOPT_SATISFIABLE : PBOPT_UNKNOWN;
  }
}

bool pbopt_variable_value(const PboptSolver *solver, int32_t variable) {
  const bool *values = best_solution(solver);
  return values && is_variable(solver, variable) && values[variable - 1];
}

const char *pbopt_objective_text(const PboptSolver *solver) { return solver->objective.text; }
const char *pbopt_bound_text(const PboptSolver *solver) { return solver->bound.text; }
double pbopt_gap(const PboptSolver *solver) { return solver->gap; }

bool pbopt_statistic(const PboptSolver *solver, size_t index, const char **name, uint64_t *value) {
  return solver->optimizer && optimizer_statistic(solver->optimizer, index, name, value);
}
