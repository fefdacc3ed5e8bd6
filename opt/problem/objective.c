#include "opt/problem/objective.h"

#include <assert.h>

void objective_add(Objective *objective, Literal literal, Integer weight, uint32_t counter) {
  assert(integer_sign(weight) > 0 && !objective_cost(objective, variable_of(literal)));
  VECTOR_EXTEND(objective->places, (size_t)variable_of(literal) + 1);
  VECTOR_PUSH(objective->costs, (Cost){integer_copy(weight), literal, counter});
  objective->places.data[variable_of(literal)] = (uint32_t)objective->costs.size;
}

void objective_load(Objective *objective, ModelObjective written) {
  Inequality *input = &objective->input;
  for (size_t i = 0; i < written.sum.size; i++)
    (written.maximise ? inequality_subtract : inequality_add)(input, written.sum.coefficients[i],
                                                              written.sum.literals[i]);
  // Making the weights positive has moved a constant to the other side.
  objective->offset = integer_copy(written.constant);
  (written.maximise ? integer_add : integer_subtract)(&objective->offset, input->degree);
  integer_release(&input->degree);
  objective->scale = inequality_divide_by_gcd(input);
  if (written.maximise)
    integer_negate(&objective->scale);
  inequality_sort(input);
  VECTOR_RELEASE(input->places);
  integer_set(&objective->ceiling, integer_of(1));
  FOR_EACH (term, input->terms) {
    objective_add(objective, term->literal, term->coefficient, 0);
    integer_add(&objective->ceiling, term->coefficient);
  }
}

void objective_release(Objective *objective) {
  inequality_release(&objective->input);
  integer_release(&objective->offset);
  integer_release(&objective->scale);
  integer_release(&objective->ceiling);
  FOR_EACH (cost, objective->costs)
    integer_release(&cost->weight);
  VECTOR_RELEASE(objective->costs);
  integer_release(&objective->constant);
  VECTOR_RELEASE(objective->places);
}

void objective_restart(Objective *objective) {
  while (objective->costs.size > objective->input.terms.size) {
    Cost *cost = &VECTOR_POP(objective->costs);
    objective->places.data[variable_of(cost->literal)] = 0;
    integer_release(&cost->weight);
  }
  for (size_t i = 0; i < objective->costs.size; i++)
    integer_set(&objective->costs.data[i].weight, objective->input.terms.data[i].coefficient);
  integer_release(&objective->constant);
}

void objective_to_value(const Objective *objective, Integer *number) {
  integer_multiply(number, objective->scale);
  integer_add(number, objective->offset);
}

void objective_to_cost(const Objective *objective, Integer *number) {
  Integer magnitude = integer_copy(objective->scale);
  integer_subtract(number, objective->offset);
  if (integer_sign(magnitude) < 0) {
    integer_negate(&magnitude);
    integer_negate(number);
  }
  integer_divide_floor(number, magnitude);
  integer_release(&magnitude);
}
