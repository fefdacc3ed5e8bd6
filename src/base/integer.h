// Exact integers of any size in one word: 63 bits inline, and a block of limbs beyond that.
//
// A zeroed Integer is 0. A function changes the Integer it gets by pointer and only reads those it
// gets by value, which may be the same one. Whoever owns an Integer ends with integer_release().
// Running out of memory unwinds as in memory.h, and leaves every Integer as it was.
#ifndef PBOPT_BASE_INTEGER_H
#define PBOPT_BASE_INTEGER_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Word-aligned, so that it can sit anywhere in an arena.
__extension__ typedef __int128 Int128 __attribute__((aligned(8)));

typedef struct {
  // Twice the value when that fits, and otherwise the address of a block plus one.
  int64_t word;
} Integer;

static inline bool integer_is_small(Integer x) { return !(x.word & 1); }
static inline int64_t integer_small(Integer x) { return x.word >> 1; }

// For -2^62 <= value < 2^62. The result needs no release.
static inline Integer integer_of(int64_t value) { return (Integer){value * 2}; }

// The slow halves of the inline functions below, for them alone.
void integer_release_big(Integer *x);
void integer_set_big(Integer *x, Integer y);
void integer_add_big(Integer *x, Integer y);
void integer_subtract_big(Integer *x, Integer y);
int integer_compare_big(Integer x, Integer y);

// Leaves x at 0.
static inline void integer_release(Integer *x) {
  if (!integer_is_small(*x))
    integer_release_big(x);
  x->word = 0;
}

static inline void integer_set(Integer *x, Integer y) {
  if ((x->word | y.word) & 1)
    integer_set_big(x, y);
  else
    *x = y;
}

static inline Integer integer_copy(Integer x) {
  Integer copy = {0};
  integer_set(&copy, x);
  return copy;
}

static inline void integer_add(Integer *x, Integer y) {
  int64_t sum = 0;
  if (((x->word | y.word) & 1) || __builtin_add_overflow(x->word, y.word, &sum))
    integer_add_big(x, y);
  else
    x->word = sum;
}

static inline void integer_subtract(Integer *x, Integer y) {
  int64_t difference = 0;
  if (((x->word | y.word) & 1) || __builtin_sub_overflow(x->word, y.word, &difference))
    integer_subtract_big(x, y);
  else
    x->word = difference;
}

// Negative, zero or positive as x is below, at or above y.
static inline int integer_compare(Integer x, Integer y) {
  if ((x.word | y.word) & 1)
    return integer_compare_big(x, y);
  return (x.word > y.word) - (x.word < y.word);
}

static inline bool integer_less(Integer x, Integer y) { return integer_compare(x, y) < 0; }
static inline bool integer_equal(Integer x, Integer y) { return integer_compare(x, y) == 0; }
static inline bool integer_is_zero(Integer x) { return !x.word; }
static inline int integer_sign(Integer x) { return integer_compare(x, integer_of(0)); }

static inline void integer_negate(Integer *x) {
  Integer negated = {0};
  integer_subtract(&negated, *x);
  integer_release(x);
  *x = negated;
}

void integer_multiply(Integer *x, Integer y);
// x += y * z
void integer_add_product(Integer *x, Integer y, Integer z);
// These three want a positive divisor. The remainder is never negative.
void integer_divide_floor(Integer *x, Integer divisor);
void integer_divide_ceiling(Integer *x, Integer divisor);
void integer_remainder(Integer *x, Integer divisor);
void integer_gcd(Integer *x, Integer y);

// The bit length of the magnitude; 0 for 0.
size_t integer_bits(Integer x);

void integer_set_int128(Integer *x, Int128 value);
// For integer_bits(x) < 128.
Int128 integer_to_int128(Integer x);
// The result's memory is GMP's, and is not booked to the account.
void integer_to_mpz(mpz_t result, Integer x);
// x / y for y != 0, rounded, even where neither fits a double.
double integer_ratio(Integer x, Integer y);

// From a string of decimal digits only.
void integer_parse(Integer *x, const char *digits);
// In decimal. The caller frees the text with memory_free().
char *integer_format(Integer x);

#endif
