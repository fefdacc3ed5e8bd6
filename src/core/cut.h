// The constraint that conflict analysis works on, with its algebra. It is violated throughout, and
// keeps its slack and the data of the assertion test up to date as terms come and go.
#ifndef PBOPT_CORE_CUT_H
#define PBOPT_CORE_CUT_H

#include "src/base/integer.h"
#include "src/core/row.h"

typedef struct Cdcl Cdcl;

// A literal is pending if it is false at the current level and no assumption made it so.
typedef struct {
  Row row;                 // terms that cancel stay, at 0
  VECTOR(uint32_t) places; // by variable: its index in the row plus one, or 0
  int64_t slack;
  int64_t largest;          // at least the largest coefficient
  Int128 pending_sum;       // of the coefficients of the pending literals
  int64_t pending_largest;  // at least the largest of them
  VECTOR(uint32_t) pending; // their indices, and some that have cancelled
} Cut;

void cut_clear(Cut *cut);
void cut_release(Cut *cut);

static inline int64_t cut_coefficient(const Cut *cut, Literal literal) {
  const uint32_t place = cut->places.data[variable_of(literal)];
  const Term *term = place ? &cut->row.terms.data[place - 1] : NULL;
  return term && term->literal == literal ? term->coefficient : 0;
}

// The slack once the pending literals are free.
static inline Int128 cut_slack_below(const Cut *cut) { return cut->slack + cut->pending_sum; }

// Adds a multiple of a row that has no fixed literal, and saturates.
void cut_add(Cdcl *cdcl, const Row *row, int64_t multiplier);
void cut_multiply(Cdcl *cdcl, int64_t factor);
void cut_divide(Cdcl *cdcl, int64_t divisor);
// Reads the assignment afresh, after a backtrack.
void cut_refresh(Cdcl *cdcl);

// Whether the cut implies a pending literal once they are all free.
bool cut_is_asserting(Cut *cut);
int64_t cut_largest(Cut *cut);

#endif
