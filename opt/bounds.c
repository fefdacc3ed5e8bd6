#include "opt/bounds.h"

enum { PROGRESS_TICKS = 30000000 };

static void check_closed(Optimizer *optimizer) {
  optimizer->finished |= optimizer->solution && !integer_less(optimizer->lower, optimizer->upper);
}

void raise_lower(Optimizer *optimizer, Integer cost) {
  if (!integer_less(optimizer->lower, cost))
    return;
  integer_set(&optimizer->lower, cost);
  check_closed(optimizer);
  notify(optimizer, EVENT_BOUND);
}

// The gate: only the model as written decides whether the candidate holds, and what it costs.
static bool evaluate_candidate(Optimizer *optimizer, Integer *cost) {
  const Model *model = optimizer->model;
  const uint32_t variables = model_variable_count(model);
  if (!optimizer->candidate)
    optimizer->candidate = memory_zeroed(variables, sizeof(bool));
  for (Variable variable = 0; variable < variables; variable++)
    optimizer->candidate[variable] = core_is_true(optimizer->core, literal_of(variable, false));
  core_charge(optimizer->core, model_term_count(model) / 2);
  model_objective_value(model, optimizer->candidate, cost);
  objective_to_cost(&optimizer->objective, cost);
  return model_first_violated(model, optimizer->candidate) == model_row_count(model);
}

static void take_solution(Optimizer *optimizer) {
  Integer cost = {0};
  if (!evaluate_candidate(optimizer, &cost)) {
    optimizer->rejected = optimizer->finished = true;
  } else if (!optimizer->solution || integer_less(cost, optimizer->upper)) {
    bool *const replaced = optimizer->solution;
    optimizer->solution = optimizer->candidate;
    optimizer->candidate = replaced;
    // Swapped, as a copy could run out of memory and leave the solution with a wrong cost.
    const Integer previous = optimizer->upper;
    optimizer->upper = cost;
    cost = previous;
    core_remember_solution(optimizer->core);
    optimizer->statistics.solutions++;
    check_closed(optimizer);
    notify(optimizer, EVENT_SOLUTION);
    if (!optimizer->finished)
      linear_search_tighten(optimizer);
  }
  integer_release(&cost);
}

static uint64_t least(uint64_t a, uint64_t b) { return a < b ? a : b; }

CoreResult search(Optimizer *optimizer, Assumptions *assumptions, Budget budget) {
  budget.conflicts = least(budget.conflicts, optimizer->settings.conflict_limit);
  CoreResult result = CORE_UNDECIDED;
  while (result == CORE_UNDECIDED && may_continue(optimizer, budget.ticks) &&
         conflicts_now(optimizer) < budget.conflicts) {
    if (ticks_now(optimizer) >= optimizer->next_progress) {
      notify(optimizer, EVENT_PROGRESS);
      optimizer->next_progress = ticks_now(optimizer) + PROGRESS_TICKS;
    }
    const Budget leg = {least(budget.ticks, optimizer->next_progress), budget.conflicts};
    result = core_solve(optimizer->core, assumptions, leg);
  }
  if (result == CORE_SATISFIABLE)
    take_solution(optimizer);
  if (result == CORE_UNSATISFIABLE) {
    optimizer->finished = true;
    if (optimizer->solution)
      raise_lower(optimizer, optimizer->upper);
  }
  return result;
}
