// Runs the optimizer, and keeps the answer up to date while it works.
#include "opt/api/solver.h"

#include <math.h>
#include <stdio.h>

// Set aside during the search, so that the answer can be formatted when memory has run out.
#define RESERVE_BYTES ((size_t)1 << 20)

typedef struct {
  const int32_t *data;
  size_t count;
} GivenLiterals;

static void release_figure(Figure *figure) {
  integer_release(&figure->value);
  memory_free(figure->text);
}

void solver_drop_answer(PboptSolver *solver) {
  release_figure(&solver->answer.objective);
  release_figure(&solver->answer.bound);
  VECTOR_RELEASE(solver->answer.core);
  solver->answer = (Answer){.gap = INFINITY};
}

static void update_figure(PboptSolver *solver, Figure *figure,
                          bool (*ask)(const Optimizer *, Integer *)) {
  if (!ask(solver->optimizer, &solver->scratch) ||
      (figure->text && integer_equal(figure->value, solver->scratch)))
    return;
  char *text = integer_format(solver->scratch);
  release_figure(figure);
  *figure = (Figure){solver->scratch, text};
  solver->scratch = integer_of(0);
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
  Answer *answer = &solver->answer;
  update_figure(solver, &answer->objective, optimizer_objective);
  update_figure(solver, &answer->bound, optimizer_bound);
  if (answer->objective.text && answer->bound.text)
    answer->gap = relative_gap(answer->objective.value, answer->bound.value, &solver->scratch);
}

static void announce(PboptSolver *solver, PboptEvent event) {
  if (event == PBOPT_EVENT_SOLUTION)
    solver->announced_solutions = optimizer_solution_count(solver->optimizer);
  if (solver->on_event)
    solver->on_event(solver->event_state, event);
}

static void hear_optimizer(void *state, Event event) {
  static const PboptEvent public_events[] = {[EVENT_LOADED] = PBOPT_EVENT_LOADED,
                                             [EVENT_SOLUTION] = PBOPT_EVENT_SOLUTION,
                                             [EVENT_BOUND] = PBOPT_EVENT_BOUND,
                                             [EVENT_PROGRESS] = PBOPT_EVENT_PROGRESS};
  PboptSolver *solver = state;
  if (event == EVENT_INITIAL_REFUTED) {
    solver_warn(solver, "the initial values fit no solution; they only guide the search");
    return;
  }
  if (event == EVENT_FEWER_THREADS) {
    solver_warn(solver, "memory or the system allows fewer threads than were asked for");
    return;
  }
  if (event != EVENT_PROGRESS)
    update_figures(solver);
  if (solver->settings.gap > 0 && solver->answer.gap <= solver->settings.gap)
    stop_request(&solver->stop);
  announce(solver, public_events[event]);
}

Optimizer *solver_optimizer(PboptSolver *solver) {
  if (!solver->optimizer)
    solver->optimizer = optimizer_new(solver->model, &solver->settings, &solver->stop,
                                      (Listener){hear_optimizer, solver});
  return solver->optimizer;
}

static PboptResult set_initial(PboptSolver *solver, const void *arguments) {
  const GivenLiterals *given = arguments;
  if (!solver_has_array(solver, given->data, given->count))
    return PBOPT_BAD_INPUT;
  VECTOR_EXTEND(solver->values, given->count ? model_variable_count(solver->model) : 0);
  for (size_t i = 0; i < given->count; i++) {
    Literal literal = 0;
    if (!solver_literal(solver, given->data[i], &literal))
      return PBOPT_BAD_INPUT;
    const int8_t value = is_negative(literal) ? -1 : 1;
    if (solver->values.data[variable_of(literal)] == -value)
      return solver_fail(solver, PBOPT_BAD_INPUT, "variable %u is given both values",
                         variable_of(literal) + 1);
    solver->values.data[variable_of(literal)] = value;
  }
  optimizer_start_from(solver_optimizer(solver), solver->values.data, solver->values.size);
  return PBOPT_OK;
}

PboptResult pbopt_set_initial(PboptSolver *solver, const int32_t *literals, size_t count) {
  return solver_call(solver, set_initial, &(GivenLiterals){literals, count});
}

static void search(void *state) {
  PboptSolver *solver = state;
  Answer *answer = &solver->answer;
  optimizer_configure(solver->optimizer, &solver->settings);
  optimizer_lead_cluster(solver->optimizer, solver->cluster);
  const Outcome outcome = optimizer_run(
      solver->optimizer, (Literals){solver->assumptions.data, solver->assumptions.size});
  const Literals failed = optimizer_failed_assumptions(solver->optimizer);
  VECTOR_RESERVE(answer->core, failed.size);
  for (size_t i = 0; i < failed.size; i++) {
    const int32_t variable = (int32_t)variable_of(failed.data[i]) + 1;
    VECTOR_PUSH(answer->core, is_negative(failed.data[i]) ? -variable : variable);
  }
  answer->outcome = outcome;
}

static void end_proof(PboptSolver *solver, bool had_memory) {
  const size_t limit = solver->memory.limit;
  solver->memory.limit = 0;
  optimizer_end_proof(solver->optimizer, had_memory);
  solver->memory.limit = limit;
}

// Returns whether memory sufficed.
static bool search_with_reserve(PboptSolver *solver) {
  solver->has_proved = solver->proof.file;
  if (solver->has_proved)
    optimizer_begin_proof(solver->optimizer, &solver->proof, solver->format);
  void *volatile reserve = malloc(RESERVE_BYTES);
  const bool had_memory = memory_guarded(search, solver);
  free(reserve);
  if (solver->has_proved)
    end_proof(solver, had_memory);
  if (!had_memory)
    optimizer_recover(solver->optimizer);
  return had_memory;
}

// The limit is lifted, as nothing is gained by withholding an answer that has been found.
static bool finish_figures(PboptSolver *solver) {
  const size_t limit = solver->memory.limit;
  solver->memory.limit = 0;
  const bool finished = memory_guarded(update_figures, solver);
  solver->memory.limit = limit;
  return finished;
}

static PboptResult conclude(PboptSolver *solver, bool had_memory) {
  if (solver->answer.outcome == OUTCOME_REJECTED) {
    solver_drop_answer(solver);
    return solver_fail(solver, PBOPT_INTERNAL_ERROR,
                       "internal error: a solution failed the exact check; please report this");
  }
  if (!finish_figures(solver)) {
    solver_drop_answer(solver);
    return solver_fail(solver, PBOPT_SYSTEM_ERROR, "out of memory");
  }
  // Memory may have run out between a solution and its event.
  if (optimizer_solution(solver->optimizer) &&
      solver->announced_solutions != optimizer_solution_count(solver->optimizer))
    announce(solver, PBOPT_EVENT_SOLUTION);
  if (!had_memory) {
    char warning[MESSAGE_SIZE];
    snprintf(warning, sizeof warning, "%s; the search ends here", solver_memory_cause(solver));
    solver_warn(solver, warning);
  }
  return PBOPT_OK;
}

static PboptResult solve(PboptSolver *solver, const void *arguments) {
  const GivenLiterals *given = arguments;
  if (!solver_has_array(solver, given->data, given->count))
    return PBOPT_BAD_INPUT;
  solver->assumptions.size = 0;
  for (size_t i = 0; i < given->count; i++) {
    Literal literal = 0;
    if (!solver_literal(solver, given->data[i], &literal))
      return PBOPT_BAD_INPUT;
    VECTOR_PUSH(solver->assumptions, literal);
  }
  const PboptResult admitted = solver->proof.file ? solver_admit_proof(solver) : PBOPT_OK;
  if (admitted != PBOPT_OK)
    return admitted;
  solver_optimizer(solver);
  solver_drop_answer(solver);
  solver->answer.is_current = true;
  const PboptResult result = conclude(solver, search_with_reserve(solver));
  stop_clear(&solver->stop);
  return result;
}

PboptResult pbopt_solve_assuming(PboptSolver *solver, const int32_t *literals, size_t count) {
  return solver_call(solver, solve, &(GivenLiterals){literals, count});
}

PboptResult pbopt_solve(PboptSolver *solver) { return pbopt_solve_assuming(solver, NULL, 0); }
