// The objective as costs: constant + sum of weight * literal, with positive weights, to minimise.
#ifndef PBOPT_OPT_PROBLEM_OBJECTIVE_H
#define PBOPT_OPT_PROBLEM_OBJECTIVE_H

#include "src/core/inequality.h"
#include "src/model/model.h"

typedef struct {
  Integer weight; // 0 once it is used up
  Literal literal;
  uint32_t counter; // the number, from 1, of the counter whose last output this is, or 0
} Cost;

typedef struct {
  // As the input has it: value = offset + scale * (sum of the terms); scale < 0 when maximising.
  Inequality input;
  Integer offset, scale;
  Integer ceiling; // one more than the sum of the terms can be

  // Reformulated by cores. Where the counters' definitions hold, it never exceeds the sum of the
  // input terms, and equals it when no cost literal is true and no core waits for its counter.
  VECTOR(Cost) costs;
  Integer constant;
  VECTOR(uint32_t) places; // by variable: its index in costs plus one, or 0
} Objective;

// Adds the written objective to the costs that `input` already has, and completes the rest.
void objective_load(Objective *objective, ModelObjective written);
void objective_release(Objective *objective);
// Takes back the reformulation.
void objective_restart(Objective *objective);

static inline bool is_better_value(const Model *model, Integer value, Integer other) {
  return model_objective(model).maximise ? integer_less(other, value) : integer_less(value, other);
}

// Between the value that the user sees and the cost.
void objective_to_value(const Objective *objective, Integer *number);
void objective_to_cost(const Objective *objective, Integer *number);

// For a variable that has no cost yet.
void objective_add(Objective *objective, Literal literal, Integer weight, uint32_t counter);

// The variable's cost in either sign, or NULL if it has none left.
static inline Cost *objective_cost(const Objective *objective, Variable variable) {
  const uint32_t place = variable < objective->places.size ? objective->places.data[variable] : 0;
  Cost *cost = place ? &objective->costs.data[place - 1] : NULL;
  return cost && !integer_is_zero(cost->weight) ? cost : NULL;
}

#endif
