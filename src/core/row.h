// A constraint `sum of terms >= degree` in machine words, on its way into or out of analysis.
#ifndef PBOPT_CORE_ROW_H
#define PBOPT_CORE_ROW_H

#include "src/base/integer.h"
#include "src/base/literal.h"
#include "src/base/vector.h"
#include "src/proof/derivation.h"

#define NOT_FALSE UINT32_MAX

typedef struct {
  int64_t coefficient;
  Literal literal;
  uint32_t false_at; // the level at which the literal is false, or NOT_FALSE; kept by analysis only
} Term;

typedef struct {
  VECTOR(Term) terms;
  int64_t degree;
  Derivation *steps; // follows every change; NULL without a proof
} Row;

static inline int64_t min64(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t max64(int64_t a, int64_t b) { return a > b ? a : b; }

// For a >= 0 and divisor > 0. Most quotients here are 0 or fit the much faster 32-bit division.
static inline int64_t divide_down(int64_t a, int64_t divisor) {
  if (a < divisor)
    return 0;
  return a >> 32 ? a / divisor : (uint32_t)a / (uint32_t)divisor;
}

static inline int64_t divide_up(int64_t a, int64_t divisor) {
  return a ? divide_down(a - 1, divisor) + 1 : 0;
}

static inline int64_t gcd64(int64_t a, int64_t b) {
  while (b) {
    const int64_t remainder = a % b;
    a = b;
    b = remainder;
  }
  return a;
}

// Copies all but the steps.
void row_copy(Row *copy, const Row *row);

Int128 row_slack(const Row *row);

static inline void row_weaken(Row *row, Term *term) {
  if (term->coefficient)
    derive_weaken(row->steps, variable_of(term->literal));
  row->degree -= term->coefficient;
  term->coefficient = 0;
}

// Drops each literal that is not false and whose coefficient is no multiple of the divisor.
void row_weaken_indivisible(Row *row, int64_t divisor);

// Weakens each literal that is not false down to a multiple of the divisor, then divides, rounding
// up. The slack becomes floor(slack / divisor), so a conflict stays one. Terms stay in place.
void row_divide(Row *row, int64_t divisor);

static inline void row_saturate(Row *row) {
  FOR_EACH (term, row->terms)
    term->coefficient = min64(term->coefficient, row->degree);
  derive_saturate(row->steps);
}

// Saturates, drops zero terms, and divides by the gcd.
void row_simplify(Row *row);

// Derives "at least `count` of the literals" in the row's steps. The terms must descend, and the
// degree must need exactly that many of them.
void row_derive_cardinality(const Row *row, size_t count);

#endif
