// A constraint under construction, with the rules of cutting planes. A zeroed Tally is "0 >= 0".
#ifndef PBOPT_CHECK_TALLY_H
#define PBOPT_CHECK_TALLY_H

#include "check/constraint.h"
#include "src/base/vector.h"

typedef struct {
  Integer coefficient; // never negative
  Literal literal;
} TallyTerm;

typedef struct {
  VECTOR(TallyTerm) terms;
  VECTOR(uint32_t) places; // by variable: the index of its term plus one, or 0
  Integer degree;

  // Only the terms in `tall` may exceed the ceiling, so saturation can often skip the others.
  Integer ceiling;
  VECTOR(uint32_t) tall;

  Integer scaled; // scratch
} Tally;

void tally_release(Tally *tally);
void tally_clear(Tally *tally);

// These add to the left side. The coefficient may be negative.
void tally_add_term(Tally *tally, Integer coefficient, Literal literal);
void tally_subtract_term(Tally *tally, Integer coefficient, Literal literal);

// Factors are not negative, and divisors are positive.
void tally_add_constraint(Tally *tally, const Constraint *constraint, Integer factor);
void tally_add_tally(Tally *tally, const Tally *other);
void tally_multiply(Tally *tally, Integer factor);
void tally_divide(Tally *tally, Integer divisor);
void tally_saturate(Tally *tally);
void tally_weaken(Tally *tally, Variable variable);
// Turns "left >= right" into "left <= right".
void tally_reverse(Tally *tally);

// Clears the tally first.
void tally_load(Tally *tally, const Constraint *constraint, Integer factor);
Constraint *tally_to_constraint(const Tally *tally);

// 0 if the tally lacks the literal.
static inline Integer tally_coefficient(const Tally *tally, Literal literal) {
  const uint32_t place = tally->places.data[variable_of(literal)];
  return place && tally->terms.data[place - 1].literal == literal
             ? tally->terms.data[place - 1].coefficient
             : integer_of(0);
}

// Whether weakening, saturation and adding literals lead from the premise to the tally.
bool tally_follows_from(const Tally *tally, const Constraint *premise);

#endif
