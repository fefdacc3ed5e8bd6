// A constraint `sum of terms >= degree` in exact integers, as callers hand it to the core.
#ifndef PBOPT_CORE_INEQUALITY_H
#define PBOPT_CORE_INEQUALITY_H

#include "src/base/integer.h"
#include "src/base/literal.h"
#include "src/base/vector.h"
#include "src/proof/proof.h"

typedef struct {
  Integer coefficient;
  Literal literal;
} ExactTerm;

// Coefficients are positive, and a variable occurs once. A zeroed Inequality is `0 >= 0`.
typedef struct {
  VECTOR(ExactTerm) terms;
  Integer degree;
  ProofId proof;           // of the same constraint, if there is a proof
  VECTOR(uint32_t) places; // by variable: where its term would be, if it has one
} Inequality;

void inequality_clear(Inequality *inequality);
void inequality_release(Inequality *inequality);

// Each takes any sign, and merges with the variable's term. A term that cancels stays, at 0.
void inequality_add(Inequality *inequality, Integer coefficient, Literal literal);
void inequality_subtract(Inequality *inequality, Integer coefficient, Literal literal);

// The largest coefficient, borrowed; 0 without terms.
static inline Integer inequality_largest(const Inequality *inequality) {
  Integer largest = {0};
  FOR_EACH (term, inequality->terms)
    if (integer_less(largest, term->coefficient))
      largest = term->coefficient;
  return largest;
}

// These three drop zero terms and may move the others, so they come after the last addition.
// Returns whether a coefficient changed.
bool inequality_saturate(Inequality *inequality);
// Rounds the degree up, and returns the divisor for the caller to release.
Integer inequality_divide_by_gcd(Inequality *inequality);
// By descending coefficient, then by literal.
void inequality_sort(Inequality *inequality);

#endif
