// Integers from and to decimal text, and as doubles and GMP numbers.
#include "src/base/integer.h"

#include "src/base/limbs.h"

#include <float.h>
#include <mpfr.h>
#include <string.h>

// A limb holds any number of 19 digits, and none of more than 20.
enum { DIGITS_THAT_FIT = 19, MOST_DIGITS = 20 };
// GMP turns to the heap much sooner for text than for arithmetic.
enum { STACK_LIMBS_FOR_TEXT = 4 };

static mp_size_t limbs_for_bytes(size_t bytes) {
  return (mp_size_t)(bytes / sizeof(mp_limb_t) + 1);
}

static mpz_srcptr as_mpz(mpz_t alias, View a) {
  return mpz_roinit_n(alias, a.limbs, a.negative ? -a.size : a.size);
}

void integer_to_mpz(mpz_t result, Integer x) {
  mp_limb_t spare = 0;
  const View a = view_of(x, &spare);
  mpz_t alias;
  limbs_require_room(a.size);
  mpz_set(result, as_mpz(alias, a));
}

// Exact, in a.size limbs of the caller's.
static void set_float(mpfr_t number, mp_limb_t *limbs, View a) {
  const mpfr_prec_t precision = a.size * GMP_NUMB_BITS;
  mpz_t alias;
  mpfr_custom_init(limbs, precision);
  mpfr_custom_init_set(number, MPFR_ZERO_KIND, 0, precision, limbs);
  mpfr_set_z(number, as_mpz(alias, a), MPFR_RNDN);
}

double integer_ratio(Integer x, Integer y) {
  if (integer_bits(x) <= DBL_MANT_DIG && integer_bits(y) <= DBL_MANT_DIG)
    return (double)integer_small(x) / (double)integer_small(y);
  if (integer_is_zero(x))
    return 0;
  mp_limb_t spare[2];
  const View a = view_of(x, &spare[0]);
  const View b = view_of(y, &spare[1]);
  if (a.size + b.size > STACK_LIMBS)
    limbs_require_room(a.size + b.size);
  // Both are held exactly, so that the quotient is rounded only once.
  Scratch scratch;
  mp_limb_t *limbs = scratch_open(&scratch, a.size + b.size);
  mpfr_t dividend;
  mpfr_t divisor;
  MPFR_DECL_INIT(quotient, DBL_MANT_DIG);
  set_float(dividend, limbs, a);
  set_float(divisor, limbs + a.size, b);
  mpfr_div(quotient, dividend, divisor, MPFR_RNDN);
  scratch_close(&scratch);
  return mpfr_get_d(quotient, MPFR_RNDN);
}

void integer_parse(Integer *x, const char *digits) {
  digits += strspn(digits, "0");
  const size_t length = strlen(digits);
  if (!length) {
    integer_release(x);
    return;
  }
  const mp_size_t size = (mp_size_t)(length / DIGITS_THAT_FIT + 1);
  if (size > STACK_LIMBS_FOR_TEXT)
    limbs_require_room(size);
  Scratch scratch;
  // mpn_set_str() wants a limb to spare, and the values of the digits.
  mp_limb_t *limbs = scratch_open(&scratch, size + 1 + limbs_for_bytes(length));
  unsigned char *values = (unsigned char *)(limbs + size + 1);
  for (size_t i = 0; i < length; i++)
    values[i] = (unsigned char)(digits[i] - '0');
  scratch_close_into(&scratch, x, trimmed(limbs, mpn_set_str(limbs, values, length, 10), false));
}

// NULL if memory ran out.
static char *spell(const unsigned char *values, size_t length, bool negative) {
  for (; length > 1 && !*values; length--)
    values++;
  char *text = memory_try(negative + length + 1);
  if (!text)
    return NULL;
  char *next = text;
  if (negative)
    *next++ = '-';
  for (size_t i = 0; i < length; i++)
    *next++ = (char)('0' + values[i]);
  *next = '\0';
  return text;
}

char *integer_format(Integer x) {
  mp_limb_t spare = 0;
  const View a = view_of(x, &spare);
  if (a.size > STACK_LIMBS_FOR_TEXT)
    limbs_require_room(a.size);
  Scratch scratch;
  // mpn_get_str() destroys its input, and wants a limb and a digit to spare.
  mp_limb_t *copy =
      scratch_open(&scratch, a.size + 1 + limbs_for_bytes((size_t)a.size * MOST_DIGITS + 1));
  unsigned char *values = (unsigned char *)(copy + a.size + 1);
  size_t length = 1;
  values[0] = 0;
  if (a.size) {
    mpn_copyi(copy, a.limbs, a.size);
    length = mpn_get_str(values, 10, copy, a.size);
  }
  char *text = spell(values, length, a.negative);
  scratch_close(&scratch);
  if (!text)
    memory_exhausted();
  return text;
}
