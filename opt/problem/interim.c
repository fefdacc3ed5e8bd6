#include "opt/problem/interim.h"

#include "opt/problem/context.h"

void interim_release(Interim *interim) {
  integer_release(&interim->value);
  integer_release(&interim->bound);
  *interim = (Interim){0};
}

void interim_begin(Context *context) {
  assert(!context->loaded && !context->bounds.solution);
  Interim *interim = &context->bounds.interim;
  const ModelObjective objective = model_objective(context->model);
  integer_set(&interim->bound, objective.constant);
  for (size_t i = 0; i < objective.sum.size; i++)
    if ((integer_sign(objective.sum.coefficients[i]) > 0) == objective.maximise)
      integer_add(&interim->bound, objective.sum.coefficients[i]);
  interim->is_known = true;
}

void interim_resume(Context *context) {
  assert(context->loaded);
  Interim *interim = &context->bounds.interim;
  incumbent_value(context, &interim->value);
  bound_value(context, &interim->bound);
  interim->is_known = true;
  context->loaded = false;
}

static void set_cost(Context *context, Integer *cost, Integer value) {
  integer_set(cost, value);
  objective_to_cost(&context->objective, cost);
}

// Whatever can run out of memory comes before the costs count.
void interim_end(Context *context) {
  Bounds *bounds = &context->bounds;
  Interim *interim = &bounds->interim;
  if (!interim->is_known) {
    context->loaded = true;
    return;
  }
  if (bounds->solution)
    set_cost(context, &bounds->upper, interim->value);
  set_cost(context, &bounds->lower, interim->bound);
  const bool bound_moved = integer_sign(bounds->lower) < 0;
  if (bound_moved)
    integer_release(&bounds->lower);
  context->loaded = true;
  interim_release(interim);
  if (bounds->solution)
    enforce_incumbent(context, bounds->is_guess ? ORIGIN_GUESS : ORIGIN_OTHER);
  if (bound_moved)
    notify(context, EVENT_BOUND);
}
