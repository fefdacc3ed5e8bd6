#include "opt/api/lazy.h"

#include "src/model/fractions.h"

#include <math.h>

void pbopt_set_lazy_callback(PboptSolver *solver, PboptLazyCallback *callback, void *state) {
  solver->lazy.next = (LazyCallback){callback, state};
  solver->lazy.is_new = true;
}

PboptResult lazy_admit(PboptSolver *solver) {
  LazyJudge *lazy = &solver->lazy;
  lazy->callback = lazy->next;
  lazy->fault = LAZY_FAULTLESS;
  if (lazy->callback.function && solver->proof.file)
    return solver_fail(solver, PBOPT_BAD_CALL, "a solve with a lazy callback has no proof");
  if (lazy->callback.function)
    solver_heed_interrupt(solver);
  return PBOPT_OK;
}

Settings lazy_settings(const PboptSolver *solver) {
  Settings settings = solver->settings;
  if (solver->lazy.callback.function) {
    settings.threads = 1;
    settings.cdcl.extended_resolution = false;
  }
  return settings;
}

static void release_candidate(Answer *candidate) {
  figure_release(&candidate->objective);
  texts_release(&candidate->later_values);
}

void lazy_release(PboptSolver *solver) {
  release_candidate(&solver->lazy.candidate);
  decoded_release(&solver->lazy.decoded);
}

static void format_objectives(const Model *model, Answer *candidate) {
  Rational *value = &candidate->objective.value;
  release_candidate(candidate);
  for (size_t i = 0; i < model_later_count(model); i++) {
    if (candidate->values)
      model_later_value(model, i, candidate->values, value);
    else
      point_later_value(model, i, candidate->decoded->point.data, value);
    VECTOR_PUSH(candidate->later_values, rational_format(*value));
  }
  if (!model_has_objective(model))
    return;
  if (candidate->values) {
    model_objective_value(model, candidate->values, &candidate->objective.scaled);
    rational_set_fraction(value, candidate->objective.scaled, model_cost_divisor(model));
  } else {
    point_objective_value(model, candidate->decoded->point.data, value);
  }
  candidate->objective.text = rational_format(*value);
}

static bool violates_rows_from(const Model *model, size_t first, const Answer *answer) {
  for (size_t row = first; row < model_row_count(model) && (answer->values || answer->decoded);
       row++)
    if (!answer_row_holds(answer, model, row))
      return true;
  return false;
}

static void note_fault(PboptSolver *solver, LazyFault fault) {
  solver->lazy.fault = fault;
  pbopt_interrupt(solver);
}

// No other thread may take the candidate for the answer.
static bool ask_callback(PboptSolver *solver) {
  LazyJudge *lazy = &solver->lazy;
  pthread_mutex_lock(&solver->answer_lock);
  const Answer answer = solver->answer;
  solver->answer = lazy->candidate;
  solver->answer.bound = answer.bound;
  solver->answer.gap = INFINITY;
  lazy->is_judging = true;
  lazy->has_run_out = false;
  const bool accepts = lazy->callback.function(lazy->callback.state);
  lazy->is_judging = false;
  solver->answer = answer;
  pthread_mutex_unlock(&solver->answer_lock);
  return accepts;
}

static bool judge_candidate(PboptSolver *solver) {
  const Model *model = solver->model;
  Answer *candidate = &solver->lazy.candidate;
  const size_t rows = model_row_count(model);
  if (solver->lazy.fault)
    return false;
  format_objectives(model, candidate);
  const bool accepts = ask_callback(solver);
  const bool is_violated = violates_rows_from(model, rows, candidate);
  if (violates_rows_from(model, rows, &solver->answer))
    note_fault(solver, LAZY_FICKLE);
  else if (solver->lazy.has_run_out)
    memory_exhausted();
  else if (!accepts && !is_violated && !stop_requested(&solver->interrupt))
    note_fault(solver, LAZY_UNFOUNDED);
  else if (!accepts && !is_violated)
    stop_request(&solver->stop);
  return accepts && !is_violated && !solver->lazy.fault;
}

// After running out of memory the 0/1 model may be behind, and the solution may violate what it
// lacks.
static bool judge_bits(PboptSolver *solver, const bool *bits) {
  const Model *plain = solver_plain_model(solver);
  const size_t rows = model_row_count(plain);
  translation_catch_up(solver->translation);
  if (violates_rows_from(plain, rows, &(Answer){.values = bits}))
    return false;
  decoded_fill(&solver->lazy.decoded, solver->translation, bits);
  solver->lazy.candidate.values = NULL;
  solver->lazy.candidate.decoded = &solver->lazy.decoded;
  const bool accepts = judge_candidate(solver);
  translation_catch_up(solver->translation);
  return accepts;
}

static bool judge(void *state, const bool *values) {
  PboptSolver *solver = state;
  if (model_is_typed(solver->model))
    return judge_bits(solver, values);
  solver->lazy.candidate.values = values;
  solver->lazy.candidate.decoded = NULL;
  return judge_candidate(solver);
}

bool lazy_judge_point(PboptSolver *solver, const Point *point) {
  decoded_copy(&solver->lazy.decoded, point);
  solver->lazy.candidate.values = NULL;
  solver->lazy.candidate.decoded = &solver->lazy.decoded;
  return judge_candidate(solver);
}

void lazy_hand_over(PboptSolver *solver, bool is_optimizer_new) {
  if (is_optimizer_new || solver->lazy.is_new)
    optimizer_set_judge(solver->optimizer, solver->lazy.callback.function ? judge : NULL);
  solver->lazy.is_new = false;
}

PboptResult lazy_conclude(PboptSolver *solver) {
  const LazyFault fault = solver->lazy.fault;
  assert(fault);
  solver_drop_answer(solver);
  return solver_fail(
      solver, PBOPT_BAD_INPUT, "%s",
      fault == LAZY_FICKLE
          ? "the lazy callback added a constraint against the best solution, which it had accepted"
          : "the lazy callback refused a solution without adding a constraint that it violates");
}
