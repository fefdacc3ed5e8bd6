#include "opt/api/publish.h"

#include "opt/api/initial.h"
#include "src/model/fractions.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>

void figure_release(Figure *figure) {
  integer_release(&figure->scaled);
  rational_release(&figure->value);
  memory_free(figure->text);
  figure->text = NULL;
}

void texts_release(Texts *texts) {
  FOR_EACH (text, *texts)
    memory_free(*text);
  VECTOR_RELEASE(*texts);
}

void solver_drop_answer(PboptSolver *solver) {
  figure_release(&solver->answer.objective);
  figure_release(&solver->answer.bound);
  texts_release(&solver->answer.later_values);
  VECTOR_RELEASE(solver->answer.core);
  VECTOR_RELEASE(solver->answer.assumptions);
  VECTOR_RELEASE(solver->answer.conflict);
  VECTOR_RELEASE(solver->answer.violated);
  solver->answer = (Answer){.gap = INFINITY};
}

// Returns the figure that it replaced, for the caller to release.
static Figure update_figure(PboptSolver *solver, Figure *figure,
                            bool (*ask)(const Optimizer *, Integer *)) {
  if (!ask(solver->optimizer, &solver->scratch) ||
      (figure->text && integer_equal(figure->scaled, solver->scratch)))
    return (Figure){0};
  Rational *value = &solver->numbers[0];
  rational_set_fraction(value, solver->scratch, model_cost_divisor(solver_plain_model(solver)));
  char *text = rational_format(*value);
  const Figure replaced = *figure;
  *figure = (Figure){solver->scratch, *value, text};
  *value = (Rational){0};
  solver->scratch = integer_of(0);
  return replaced;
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

static bool has_reported_value(PboptSolver *solver, const Decoded *decoded) {
  if (!model_has_objective(solver->model))
    return true;
  if (!optimizer_objective(solver->optimizer, &solver->scratch))
    return false;
  Rational *reported = &solver->numbers[0], *written = &solver->numbers[1];
  rational_set_fraction(reported, solver->scratch, model_cost_divisor(solver_plain_model(solver)));
  point_objective_value(solver->model, decoded->point.data, written);
  return rational_compare(*reported, *written) == 0;
}

// The second gate: only the model as written decides whether a solution of its translation holds,
// and what it costs. NULL if it does not, which is a fault of ours.
static const Decoded *admit_decoded(PboptSolver *solver, const bool *bits) {
  if (solver->answer.decoded &&
      solver->decoded_solutions == optimizer_solution_count(solver->optimizer))
    return solver->answer.decoded;
  Decoded *decoded = &solver->decodings[solver->last_decoded == solver->decodings];
  decoded_fill(decoded, solver->translation, bits);
  const bool holds =
      point_first_flaw(solver->model, decoded->point.data).kind == FLAW_NONE &&
      point_has_literals(decoded->point.data,
                         (Literals){solver->assumptions.data, solver->assumptions.size}) &&
      has_reported_value(solver, decoded);
  return holds ? decoded : NULL;
}

// Into the solver's own texts, from the decoded solution if there is one.
static void format_later_values(PboptSolver *solver, const bool *values, const Decoded *decoded) {
  Rational *value = &solver->numbers[0];
  texts_release(&solver->later_values);
  for (size_t i = 0; i < model_later_count(solver->model); i++) {
    if (decoded)
      point_later_value(solver->model, i, decoded->point.data, value);
    else
      model_later_value(solver->model, i, values, value);
    VECTOR_PUSH(solver->later_values, rational_format(*value));
  }
}

static inline void swap_later_values(PboptSolver *solver) {
  const Texts replaced = solver->answer.later_values;
  solver->answer.later_values = solver->later_values;
  solver->later_values = replaced;
}

static bool meets_target(const PboptSolver *solver) {
  if (!solver->request.has_target || !solver->answer.objective.text)
    return false;
  const int order = rational_compare(solver->answer.objective.value, solver->request.target);
  return model_objective(solver->model).maximise ? order >= 0 : order <= 0;
}

// The command reads the answer after an abort, which any call may end in. So no call stands between
// a new objective value and its solution.
static void update_figures(void *state) {
  PboptSolver *solver = state;
  Answer *answer = &solver->answer;
  const bool *values = optimizer_solution(solver->optimizer);
  const bool is_typed = model_is_typed(solver->model);
  const uint64_t count = optimizer_solution_count(solver->optimizer);
  const Decoded *decoded = values && is_typed ? admit_decoded(solver, values) : NULL;
  solver->is_rejected |= values && is_typed && !decoded;
  if (solver->is_rejected)
    return;
  const bool has_new_later_values =
      values && model_later_count(solver->model) &&
      (!answer->later_values.size || solver->decoded_solutions != count);
  if (has_new_later_values)
    format_later_values(solver, values, decoded);
  Figure replaced = update_figure(solver, &answer->objective, optimizer_objective);
  if (has_new_later_values)
    swap_later_values(solver);
  answer->values = is_typed ? NULL : values;
  answer->decoded = decoded;
  solver->last_decoded = decoded ? decoded : solver->last_decoded;
  solver->decoded_solutions = count;
  figure_release(&replaced);
  replaced = update_figure(solver, &answer->bound, optimizer_bound);
  figure_release(&replaced);
  if (answer->objective.text && answer->bound.text)
    answer->gap = relative_gap(answer->objective.scaled, answer->bound.scaled, &solver->scratch);
  solver->meets_target = meets_target(solver);
}

bool publish_answer(PboptSolver *solver) {
  solver->totals = optimizer_totals(solver->optimizer);
  if (solver->has_earlier_totals)
    totals_add(&solver->totals, &solver->earlier_totals);
  return memory_guarded(update_figures, solver);
}

static double gap_between(PboptSolver *solver, Rational objective, Rational bound) {
  Integer one = integer_copy(objective.numerator), other = integer_copy(bound.numerator);
  integer_multiply(&one, rational_denominator(bound));
  integer_multiply(&other, rational_denominator(objective));
  const double gap = relative_gap(one, other, &solver->scratch);
  integer_release(&one);
  integer_release(&other);
  return gap;
}

const Decoded *publish_prepare_point(PboptSolver *solver, const Point *point) {
  const Answer *answer = &solver->answer;
  Decoded *decoded = &solver->decodings[answer->decoded == solver->decodings];
  decoded_copy(decoded, point);
  format_later_values(solver, NULL, decoded);
  Figure *figure = &solver->figure;
  figure_release(figure);
  solver->gap = INFINITY;
  if (!model_has_objective(solver->model))
    return decoded;
  point_objective_value(solver->model, point->data, &figure->value);
  figure->text = rational_format(figure->value);
  if (answer->bound.text)
    solver->gap = gap_between(solver, figure->value, answer->bound.value);
  return decoded;
}

void publish_point(PboptSolver *solver, const Decoded *decoded) {
  Answer *answer = &solver->answer;
  if (model_is_typed(solver->model))
    solver->last_decoded = decoded;
  const Figure replaced = answer->objective;
  answer->objective = solver->figure;
  solver->figure = replaced;
  swap_later_values(solver);
  answer->gap = solver->gap;
  answer->decoded = decoded;
  answer->values = NULL;
}

// The room comes first, so that running out of memory leaves no core without its outcome.
void publish_outcome(PboptSolver *solver, Outcome outcome) {
  Answer *answer = &solver->answer;
  const Literals failed = optimizer_failed_assumptions(solver->optimizer);
  const size_t refuted = outcome == OUTCOME_UNSATISFIABLE ? solver->assumptions.size : 0;
  VECTOR_RESERVE(answer->assumptions, refuted);
  VECTOR_RESERVE(answer->core, failed.size);
  answer->core.size = 0;
  for (size_t i = 0; i < failed.size; i++) {
    const Literal literal = model_is_typed(solver->model)
                                ? translation_written_literal(solver->translation, failed.data[i])
                                : failed.data[i];
    assert(literal != NO_LITERAL);
    VECTOR_PUSH(answer->core, public_literal(literal));
  }
  answer->assumptions.size = 0;
  for (size_t i = 0; i < refuted; i++)
    VECTOR_PUSH(answer->assumptions, solver->assumptions.data[i]);
  answer->is_first_level_proved =
      outcome == (model_has_objective(solver->model) ? OUTCOME_OPTIMUM : OUTCOME_SATISFIABLE);
  answer->outcome = outcome == OUTCOME_OPTIMUM && model_later_count(solver->model)
                        ? OUTCOME_SATISFIABLE
                        : outcome;
}

static void publish_decision(void *state) {
  PboptSolver *solver = state;
  publish_outcome(solver, optimizer_outcome(solver->optimizer));
}

void publish_announce(PboptSolver *solver, PboptEvent event) {
  if (event == PBOPT_EVENT_SOLUTION)
    solver->announced_solutions = optimizer_solution_count(solver->optimizer);
  // On the way to a front, a solution that is better in one objective is no news.
  if (event == PBOPT_EVENT_SOLUTION && solver->request.objectives == OBJECTIVES_PARETO)
    event = PBOPT_EVENT_PROGRESS;
  if (solver->on_event)
    solver->on_event(solver->event_state, event);
}

void publish_missed_solution(PboptSolver *solver) {
  if (optimizer_solution(solver->optimizer) &&
      solver->announced_solutions != optimizer_solution_count(solver->optimizer))
    publish_announce(solver, PBOPT_EVENT_SOLUTION);
}

void publish_fewer_threads(PboptSolver *solver) {
  if (solver->has_lost_threads)
    return;
  solver->has_lost_threads = true;
  char warning[MESSAGE_SIZE];
  snprintf(warning, sizeof warning,
           "memory or the system allows fewer threads than were asked for%s",
           solver_memory_cause(solver).text + strlen(OUT_OF_MEMORY));
  solver_warn(solver, warning);
}

static void pass_on(PboptSolver *solver, Event event) {
  static const PboptEvent public_events[] = {[EVENT_LOADED] = PBOPT_EVENT_LOADED,
                                             [EVENT_SOLUTION] = PBOPT_EVENT_SOLUTION,
                                             [EVENT_BOUND] = PBOPT_EVENT_BOUND,
                                             [EVENT_PROGRESS] = PBOPT_EVENT_PROGRESS};
  if (solver->meets_target ||
      (solver->settings.gap > 0 && solver->answer.gap <= solver->settings.gap))
    stop_request(&solver->stop);
  if (event == EVENT_FEWER_THREADS)
    publish_fewer_threads(solver);
  else if (event != EVENT_DECIDED && event != EVENT_INITIAL_REFUTED)
    publish_announce(solver, public_events[event]);
}

// The search takes the lock before it replaces its solution, so a holder sees all that the proof
// has.
static void admit_solution(PboptSolver *solver) {
  pthread_mutex_lock(&solver->answer_lock);
  solver->is_improving = !solver->is_answer_final;
  if (solver->is_improving)
    return;
  pthread_mutex_unlock(&solver->answer_lock);
  memory_exhausted();
}

// Unwinding for lack of memory waits until the lock is free, and nobody may hold half an answer.
void publish_event(void *state, Event event) {
  PboptSolver *solver = state;
  if (event == EVENT_IMPROVING) {
    if (solver->has_proved)
      admit_solution(solver);
    return;
  }
  if (!solver->is_improving)
    pthread_mutex_lock(&solver->answer_lock);
  solver->is_improving = false;
  const bool is_published = publish_answer(solver);
  if (solver->is_rejected) {
    solver->is_answer_torn = true;
    stop_request(&solver->stop);
    pthread_mutex_unlock(&solver->answer_lock);
    return;
  }
  const bool is_whole =
      is_published && (event != EVENT_DECIDED || memory_guarded(publish_decision, solver)) &&
      (event != EVENT_INITIAL_REFUTED || memory_guarded(initial_warn_refuted, solver));
  if (is_whole && solver->is_answer_torn && event != EVENT_SOLUTION)
    publish_missed_solution(solver);
  if (is_whole)
    pass_on(solver, event);
  solver->is_answer_torn = !is_whole;
  pthread_mutex_unlock(&solver->answer_lock);
  if (!is_whole)
    memory_exhausted();
}

void publish_searching(PboptSolver *solver, bool is_searching) {
  pthread_mutex_lock(&solver->answer_lock);
  solver->is_searching = is_searching;
  solver->is_answer_torn = false;
  pthread_mutex_unlock(&solver->answer_lock);
}

bool pbopt_hold_answer(PboptSolver *solver) {
  // This fails in a thread that has the lock already, as in a callback.
  if (pthread_mutex_lock(&solver->answer_lock))
    return false;
  if (solver->is_searching && !solver->is_answer_torn) {
    solver->is_answer_final |= solver->has_proved && stop_requested(&solver->interrupt);
    return true;
  }
  pthread_mutex_unlock(&solver->answer_lock);
  return false;
}

void pbopt_release_answer(PboptSolver *solver) { pthread_mutex_unlock(&solver->answer_lock); }
