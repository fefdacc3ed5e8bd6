// A partial assignment, and what one constraint propagates under it.
#ifndef PBOPT_CHECK_ASSIGNMENT_H
#define PBOPT_CHECK_ASSIGNMENT_H

#include "check/constraint.h"
#include "src/base/vector.h"

typedef struct {
  VECTOR(int8_t) values; // by literal: 1 if true, -1 if false, 0 if unassigned
  VECTOR(Literal) trail; // has room for every variable
} Assignment;

static inline bool is_true(const Assignment *assignment, Literal literal) {
  return assignment->values.data[literal] > 0;
}
static inline bool is_false(const Assignment *assignment, Literal literal) {
  return assignment->values.data[literal] < 0;
}
static inline bool is_assigned(const Assignment *assignment, Literal literal) {
  return assignment->values.data[literal];
}

// For an unassigned literal.
static inline void assign(Assignment *assignment, Literal literal) {
  assignment->values.data[literal] = 1;
  assignment->values.data[negation(literal)] = -1;
  assignment->trail.data[assignment->trail.size++] = literal;
}

void assignment_reserve(Assignment *assignment, size_t variable_count);
void assignment_release(Assignment *assignment);
// Keeps the first `size` literals of the trail.
void assignment_undo(Assignment *assignment, size_t size);

// How far the literals that are not false can exceed the degree.
void assignment_slack(const Assignment *assignment, const Constraint *constraint, Integer *slack);
// Assigns the literals whose coefficients exceed the slack. Returns the largest coefficient that
// stays unassigned, which the constraint owns.
Integer assignment_force(Assignment *assignment, const Constraint *constraint, Integer slack);
// Assigns what the constraint propagates. False if it is falsified.
bool assignment_propagate(Assignment *assignment, const Constraint *constraint);
// Whether the true literals alone reach the degree.
bool assignment_satisfies(const Assignment *assignment, const Constraint *constraint);

#endif
