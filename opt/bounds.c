#include "opt/bounds.h"

#include "opt/local/polish.h"
#include "opt/lp/under_trail.h"
#include "opt/question.h"
#include "src/simplify/simplify.h"

enum { PROGRESS_TICKS = 3000000 };

static void check_closed(Optimizer *optimizer) {
  const Interim *interim = &optimizer->interim;
  optimizer->finished |=
      optimizer->solution && (optimizer->loaded ? !integer_less(optimizer->lower, optimizer->upper)
                                                : integer_equal(interim->value, interim->bound));
}

void raise_lower(Optimizer *optimizer, Integer cost) {
  if (!integer_less(optimizer->lower, cost))
    return;
  integer_set(&optimizer->lower, cost);
  check_closed(optimizer);
  notify(optimizer, EVENT_BOUND);
}

bool *candidate_values(Optimizer *optimizer) {
  if (!optimizer->candidate)
    optimizer->candidate = memory_zeroed(model_variable_count(optimizer->model), sizeof(bool));
  return optimizer->candidate;
}

// The gate: only the model as written decides whether the candidate holds, and what it costs.
static bool evaluate_candidate(Optimizer *optimizer, Integer *cost) {
  const Model *model = optimizer->model;
  FOR_EACH (assumption, optimizer->question.assumptions)
    if (!model_literal_holds(model, *assumption, optimizer->candidate))
      return false;
  if (!model_accepts(model, optimizer->candidate))
    return false;
  cdcl_charge(optimizer->cdcl, model_term_count(model) / 2);
  model_objective_value(model, optimizer->candidate, cost);
  if (optimizer->loaded)
    objective_to_cost(&optimizer->objective, cost);
  return true;
}

void enforce_incumbent(Optimizer *optimizer, Origin origin) {
  check_closed(optimizer);
  if (origin == ORIGIN_CDCL)
    cdcl_remember_solution(optimizer->cdcl);
  else if (origin == ORIGIN_OTHER)
    encode_solution(&optimizer->encoding, optimizer->model, optimizer->cdcl, optimizer->solution);
  certify_solution(optimizer);
  if (optimizer->finished)
    return;
  question_commit(optimizer);
  linear_search_tighten(optimizer);
}

// For a candidate that holds, with its cost in the scratch number; or its value, while no core is
// loaded.
static void keep_if_better(Optimizer *optimizer, Origin origin) {
  Integer *best = optimizer->loaded ? &optimizer->upper : &optimizer->interim.value;
  const bool ascends = !optimizer->loaded && model_objective(optimizer->model).maximise;
  if (optimizer->solution && !(ascends ? integer_less(*best, optimizer->scratch)
                                       : integer_less(optimizer->scratch, *best)))
    return;
  notify(optimizer, EVENT_IMPROVING);
  // The listener may still be reading the replaced values, until it has heard of these.
  bool *const replaced = optimizer->solution;
  optimizer->solution = optimizer->candidate;
  optimizer->candidate = replaced;
  optimizer->is_guess = origin == ORIGIN_GUESS;
  // Swapped, as a copy could run out of memory and leave the solution with a wrong cost.
  const Integer previous = *best;
  *best = optimizer->scratch;
  optimizer->scratch = previous;
  optimizer->statistics.solutions++;
  check_closed(optimizer);
  notify(optimizer, EVENT_SOLUTION);
  if (optimizer->loaded)
    enforce_incumbent(optimizer, origin);
}

static void take_solution(Optimizer *optimizer) {
  bool *candidate = candidate_values(optimizer);
  const uint32_t variables = model_variable_count(optimizer->model);
  VECTOR_EXTEND(optimizer->cdcl_values, optimizer->encoding.count);
  bool *values = optimizer->cdcl_values.data;
  for (Variable variable = 0; variable < optimizer->encoding.count; variable++)
    values[variable] = cdcl_is_true(optimizer->cdcl, literal_of(variable, false));
  cdcl_rebuild_solution(optimizer->cdcl, values);
  for (Variable variable = 0; variable < variables; variable++)
    candidate[variable] =
        values[variable_of(encoded(&optimizer->encoding, literal_of(variable, false)))];
  if (evaluate_candidate(optimizer, &optimizer->scratch))
    keep_if_better(optimizer, ORIGIN_CDCL);
  else
    optimizer->rejected = optimizer->finished = true;
}

bool offer_candidate(Optimizer *optimizer, Origin origin) {
  const bool holds = evaluate_candidate(optimizer, &optimizer->scratch);
  if (holds)
    keep_if_better(optimizer, origin);
  return holds;
}

bool offer_values(Optimizer *optimizer, const bool *values) {
  memcpy(candidate_values(optimizer), values,
         model_variable_count(optimizer->model) * sizeof *values);
  return offer_candidate(optimizer, ORIGIN_OTHER);
}

void report_progress(Optimizer *optimizer) {
  if (ticks_now(optimizer) < optimizer->next_progress)
    return;
  notify(optimizer, EVENT_PROGRESS);
  optimizer->next_progress = ticks_now(optimizer) + PROGRESS_TICKS;
}

void take_result(Optimizer *optimizer, CdclResult result) {
  if (result == CDCL_SATISFIABLE) {
    const uint64_t solutions = optimizer->statistics.solutions;
    take_solution(optimizer);
    if (optimizer->statistics.solutions != solutions)
      polish_incumbent(optimizer);
  }
  if (result == CDCL_UNSATISFIABLE) {
    optimizer->finished = true;
    if (optimizer->solution)
      raise_lower(optimizer, optimizer->upper);
  }
}

CdclResult search(Optimizer *optimizer, Assumptions *assumptions, Budget budget) {
  budget.conflicts = least_of(budget.conflicts, optimizer->conflict_limit);
  budget.ticks = least_of(budget.ticks, optimizer->tick_limit);
  CdclResult result = CDCL_UNDECIDED;
  while (result == CDCL_UNDECIDED && may_continue(optimizer, budget.ticks) &&
         conflicts_now(optimizer) < budget.conflicts) {
    report_progress(optimizer);
    const uint64_t pause = least_of(optimizer->next_progress, lp_next_check(optimizer));
    result = cdcl_solve(optimizer->cdcl, assumptions,
                        (Budget){least_of(budget.ticks, pause), budget.conflicts});
    if (result == CDCL_UNDECIDED && may_continue(optimizer, budget.ticks))
      result = lp_check_trail(optimizer);
  }
  take_result(optimizer, result);
  return result;
}
