#include "check/constraint.h"

#include "src/base/memory.h"

#include <string.h>

Constraint *constraint_new(uint32_t size, bool is_uniform) {
  const size_t coefficient_bytes = is_uniform ? 0 : size * sizeof(Integer);
  Constraint *constraint = memory_resize(NULL, 1, coefficients_offset(size) + coefficient_bytes);
  *constraint = (Constraint){.size = size, .owners = 1, .is_uniform = is_uniform};
  return constraint;
}

Constraint *constraint_copy(const Constraint *constraint) {
  Constraint *copy = constraint_new(constraint->size, constraint->is_uniform);
  copy->degree = integer_copy(constraint->degree);
  copy->room = integer_copy(constraint->room);
  copy->largest = integer_copy(constraint->largest);
  memcpy(copy->literals, constraint->literals, copy->size * sizeof(Literal));
  for (size_t i = 0; !copy->is_uniform && i < copy->size; i++)
    coefficients_of(copy)[i] = integer_copy(coefficients_of(constraint)[i]);
  return copy;
}

// "sum <= degree - 1" is "the sum over the negated literals >= room + 1".
Constraint *constraint_negation(const Constraint *constraint) {
  Constraint *negated = constraint_copy(constraint);
  for (size_t i = 0; i < negated->size; i++)
    negated->literals[i] = negation(negated->literals[i]);
  integer_set(&negated->degree, constraint->room);
  integer_add(&negated->degree, integer_of(1));
  integer_set(&negated->room, constraint->degree);
  integer_subtract(&negated->room, integer_of(1));
  return negated;
}

void constraint_release(Constraint *constraint) {
  if (!constraint || --constraint->owners)
    return;
  if (!constraint->is_uniform && !integer_is_small(constraint->largest))
    for (size_t i = 0; i < constraint->size; i++)
      integer_release(&coefficients_of(constraint)[i]);
  integer_release(&constraint->degree);
  integer_release(&constraint->room);
  integer_release(&constraint->largest);
  integer_release(&constraint->slack);
  memory_free(constraint);
}
