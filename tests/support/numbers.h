// Random coefficients around the limits of each width, and the way from GMP to Integer.
#ifndef PBOPT_TESTS_SUPPORT_NUMBERS_H
#define PBOPT_TESTS_SUPPORT_NUMBERS_H

#include "src/base/integer.h"
#include "src/base/random.h"

typedef enum {
  SPREAD_UNIFORM, // from 1 to 2^bits
  SPREAD_EDGE,    // within 3 of 2^bits or of its half
  SPREAD_SCALED,  // small multiples of 2^bits
  SPREAD_MIXED    // a new width for each number
} Spread;

typedef struct {
  uint32_t bits;
  Spread spread;
} Width;

// Small half of the time.
Width random_width(Random *random);
// Positive.
void random_coefficient(Random *random, Width width, mpz_t result);

// The caller releases the result.
Integer integer_from_mpz(const mpz_t number);
// From a decimal with an optional minus sign.
Integer integer_from_text(const char *text);
void assert_integer(Integer actual, const char *expected);

#endif
