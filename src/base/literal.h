// Variables count from 0. Literal 2v is variable v, and 2v + 1 is its negation.
#ifndef PBOPT_BASE_LITERAL_H
#define PBOPT_BASE_LITERAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint32_t Variable;
typedef uint32_t Literal;

typedef struct {
  const Literal *data;
  size_t size;
} Literals;

// Leaves a literal two spare bits for the tags of watches and reasons.
#define MAX_VARIABLES (UINT32_C(1) << 29)
#define NO_LITERAL UINT32_MAX

static inline Literal literal_of(Variable variable, bool negative) {
  return variable << 1 | (Literal)negative;
}
static inline Variable variable_of(Literal literal) { return literal >> 1; }
static inline bool is_negative(Literal literal) { return literal & 1U; }
static inline Literal negation(Literal literal) { return literal ^ 1U; }

// Under values by variable.
static inline bool holds_in(const bool *values, Literal literal) {
  return values[variable_of(literal)] != is_negative(literal);
}

#endif
