#include "opt/problem/search.h"

#include "opt/problem/context.h"
#include "src/simplify/simplify.h"

// Some hundredths of a second, so that a caller's polling is prompt and costs nothing.
enum { PROGRESS_TICKS = 3000000 };

static void take_solution(Context *context) {
  Bounds *bounds = &context->bounds;
  bool *candidate = candidate_values(context);
  const uint32_t variables = model_variable_count(context->model);
  VECTOR_EXTEND(bounds->encoded_values, context->encoding.count);
  bool *values = bounds->encoded_values.data;
  for (Variable variable = 0; variable < context->encoding.count; variable++)
    values[variable] = cdcl_is_true(context->cdcl, literal_of(variable, false));
  cdcl_rebuild_solution(context->cdcl, values);
  for (Variable variable = 0; variable < variables; variable++)
    candidate[variable] =
        values[variable_of(encoded(&context->encoding, literal_of(variable, false)))];
  // A trial or a dive of the incremental search may do without the assumptions.
  if (context->is_incremental && !assumptions_hold(context, candidate))
    return;
  if (!offer_candidate(context, ORIGIN_CDCL))
    reject_solution(context);
}

void report_progress(Context *context) {
  if (ticks_now(context) < context->next_progress)
    return;
  notify(context, EVENT_PROGRESS);
  context->next_progress = ticks_now(context) + PROGRESS_TICKS;
}

void take_result(Context *context, CdclResult result) {
  if (result == CDCL_SATISFIABLE)
    take_solution(context);
  if (result == CDCL_UNSATISFIABLE) {
    context->bounds.finished = true;
    if (context->bounds.solution)
      raise_lower(context, context->bounds.upper, 0);
  }
}

void take_refuted_premises(Context *context) {
  assert(context->is_incremental && !context->bounds.finished);
  Assumptions *assumed = &context->premises.assumed;
  if (!context->bounds.solution && assumed->count) {
    const Budget budget = {UINT64_MAX, conflicts_now(context) + context->settings.patience};
    if (search(context, assumed, budget) == CDCL_UNSATISFIABLE)
      return;
    blame_all_assumptions(context);
  }
  take_result(context, CDCL_UNSATISFIABLE);
}

static CdclResult search_until(Context *context, Assumptions *assumptions, Budget budget,
                               size_t propagator_count) {
  assert(context->loaded && !context->inequality.terms.size);
  const Propagator *propagators = context->propagators.data;
  budget.conflicts = least_of(budget.conflicts, context->limit.conflicts);
  budget.ticks = least_of(budget.ticks, context->limit.ticks);
  CdclResult result = CDCL_UNDECIDED;
  while (result == CDCL_UNDECIDED && may_continue(context, budget.ticks) &&
         conflicts_now(context) < budget.conflicts) {
    report_progress(context);
    uint64_t pause = least_of(budget.ticks, context->next_progress);
    for (size_t i = 0; i < propagator_count; i++)
      pause = least_of(pause, propagators[i].next_check(propagators[i].state));
    result = cdcl_solve(context->cdcl, assumptions, (Budget){pause, budget.conflicts});
    for (size_t i = 0; i < propagator_count && result == CDCL_UNDECIDED; i++)
      if (may_continue(context, budget.ticks) &&
          ticks_now(context) >= propagators[i].next_check(propagators[i].state))
        result = propagators[i].check(propagators[i].state);
  }
  if (result == CDCL_ASSUMPTIONS_FAIL && premises_take_blame(context))
    result = CDCL_UNSATISFIABLE;
  take_result(context, result);
  return result;
}

CdclResult search(Context *context, Assumptions *assumptions, Budget budget) {
  return search_until(context, assumptions, budget, 0);
}

CdclResult search_with_propagators(Context *context, Assumptions *assumptions, Budget budget) {
  return search_until(context, assumptions, budget, context->propagators.size);
}
