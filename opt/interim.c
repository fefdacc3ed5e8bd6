#include "opt/interim.h"

#include "opt/bounds.h"

#include <assert.h>

void interim_release(Interim *interim) {
  integer_release(&interim->value);
  integer_release(&interim->bound);
  *interim = (Interim){0};
}

void interim_begin(Optimizer *optimizer) {
  assert(!optimizer->loaded && !optimizer->solution);
  Interim *interim = &optimizer->interim;
  const ModelObjective objective = model_objective(optimizer->model);
  integer_set(&interim->bound, objective.constant);
  for (size_t i = 0; i < objective.sum.size; i++)
    if ((integer_sign(objective.sum.coefficients[i]) > 0) == objective.maximise)
      integer_add(&interim->bound, objective.sum.coefficients[i]);
  interim->is_known = true;
}

void interim_resume(Optimizer *optimizer) {
  assert(optimizer->loaded);
  Interim *interim = &optimizer->interim;
  optimizer_objective(optimizer, &interim->value);
  optimizer_bound(optimizer, &interim->bound);
  interim->is_known = true;
  optimizer->loaded = false;
}

static void set_cost(Optimizer *optimizer, Integer *cost, Integer value) {
  integer_set(cost, value);
  objective_to_cost(&optimizer->objective, cost);
}

// Whatever can run out of memory comes before the costs count.
void interim_end(Optimizer *optimizer) {
  Interim *interim = &optimizer->interim;
  if (!interim->is_known) {
    optimizer->loaded = true;
    return;
  }
  if (optimizer->solution)
    set_cost(optimizer, &optimizer->upper, interim->value);
  set_cost(optimizer, &optimizer->lower, interim->bound);
  const bool bound_moved = integer_sign(optimizer->lower) < 0;
  if (bound_moved)
    integer_release(&optimizer->lower);
  optimizer->loaded = true;
  interim_release(interim);
  if (optimizer->solution)
    enforce_incumbent(optimizer, optimizer->is_guess ? ORIGIN_GUESS : ORIGIN_OTHER);
  if (bound_moved)
    notify(optimizer, EVENT_BOUND);
}
