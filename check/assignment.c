#include "check/assignment.h"

void assignment_reserve(Assignment *assignment, size_t variable_count) {
  VECTOR_EXTEND(assignment->values, 2 * variable_count);
  VECTOR_RESERVE(assignment->trail, variable_count);
}

void assignment_release(Assignment *assignment) {
  VECTOR_RELEASE(assignment->values);
  VECTOR_RELEASE(assignment->trail);
}

void assignment_undo(Assignment *assignment, size_t size) {
  int8_t *const values = assignment->values.data;
  for (size_t i = size; i < assignment->trail.size; i++)
    memset(&values[literal_of(variable_of(assignment->trail.data[i]), false)], 0, 2);
  assignment->trail.size = size;
}

// Subtracts the coefficients of the literals that have that value.
static inline void subtract_terms(const Assignment *assignment, const Constraint *constraint,
                                  int8_t value, Integer *total) {
  const int8_t *const values = assignment->values.data;
  if (!integer_is_small(constraint->largest)) {
    for (size_t i = 0; i < constraint->size; i++)
      if (values[constraint->literals[i]] == value)
        integer_subtract(total, coefficient_at(constraint, i));
    return;
  }
  // Masks, because a branch on the values would often be mispredicted.
  Int128 part = 0;
  for (size_t i = 0; i < constraint->size; i++)
    part += integer_small(coefficient_at(constraint, i)) &
            -(int64_t)(values[constraint->literals[i]] == value);
  add_wide(total, -part);
}

void assignment_slack(const Assignment *assignment, const Constraint *constraint, Integer *slack) {
  integer_set(slack, constraint->room);
  subtract_terms(assignment, constraint, -1, slack);
}

Integer assignment_force(Assignment *assignment, const Constraint *constraint, Integer slack) {
  Integer largest = {0};
  for (size_t i = 0; i < constraint->size; i++) {
    if (is_assigned(assignment, constraint->literals[i]))
      continue;
    const Integer coefficient = coefficient_at(constraint, i);
    if (integer_less(slack, coefficient))
      assign(assignment, constraint->literals[i]);
    else if (integer_less(largest, coefficient))
      largest = coefficient;
  }
  return largest;
}

static bool propagate_clause(Assignment *assignment, const Constraint *clause) {
  size_t open_count = 0;
  Literal open = 0;
  for (size_t i = 0; i < clause->size; i++) {
    const bool is_open = !is_false(assignment, clause->literals[i]);
    open_count += is_open;
    open |= clause->literals[i] & -(Literal)is_open;
  }
  if (open_count == 1 && !is_assigned(assignment, open))
    assign(assignment, open);
  return open_count;
}

bool assignment_propagate(Assignment *assignment, const Constraint *constraint) {
  if (is_clause(constraint))
    return propagate_clause(assignment, constraint);
  Integer slack = {0};
  assignment_slack(assignment, constraint, &slack);
  const bool holds = integer_sign(slack) >= 0;
  if (holds && integer_less(slack, constraint->largest))
    assignment_force(assignment, constraint, slack);
  integer_release(&slack);
  return holds;
}

bool assignment_satisfies(const Assignment *assignment, const Constraint *constraint) {
  Integer lack = integer_copy(constraint->degree);
  subtract_terms(assignment, constraint, 1, &lack);
  const bool satisfied = integer_sign(lack) <= 0;
  integer_release(&lack);
  return satisfied;
}
