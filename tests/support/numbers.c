// Random coefficients, and conversions that go through decimal text.
#include "tests/support/numbers.h"

#include "tests/support/rounds.h"

#include <stdlib.h>

Width random_width(Random *random) {
  static const uint32_t wide[] = {10, 20, 29, 30, 31, 32,  53,  57,  58,
                                  60, 61, 62, 63, 64, 126, 127, 128, 200};
  if (one_in(random, 2))
    return (Width){random_below(random, 6), SPREAD_UNIFORM};
  const uint32_t bits = RANDOM_ITEM(random, wide);
  return (Width){bits, (Spread)random_below(random, SPREAD_MIXED + 1)};
}

void random_coefficient(Random *random, Width width, mpz_t result) {
  while (width.spread == SPREAD_MIXED)
    width = random_width(random);
  mpz_set_ui(result, 0);
  if (width.spread == SPREAD_SCALED) {
    mpz_set_ui(result, random_between(random, 1, 5));
    mpz_mul_2exp(result, result, width.bits);
  } else if (width.spread == SPREAD_EDGE) {
    mpz_setbit(result, width.bits - one_in(random, 4));
    mpz_add_ui(result, result, random_below(random, 7));
    mpz_sub_ui(result, result, 3);
  } else {
    for (uint32_t bits = 0; bits < width.bits; bits += 64) {
      mpz_mul_2exp(result, result, 64);
      mpz_add_ui(result, result, random_next(random));
    }
    mpz_fdiv_r_2exp(result, result, width.bits);
    mpz_add_ui(result, result, 1);
  }
}

Integer integer_from_text(const char *text) {
  Integer result = {0};
  integer_parse(&result, text + (*text == '-'));
  if (*text == '-')
    integer_negate(&result);
  return result;
}

Integer integer_from_mpz(const mpz_t number) {
  if (mpz_fits_sint_p(number))
    return integer_of(mpz_get_si(number));
  char *text = mpz_get_str(NULL, 10, number);
  const Integer result = integer_from_text(text);
  free(text);
  return result;
}

void assert_integer(Integer actual, const char *expected) {
  char *text = integer_format(actual);
  assert_string_equal(text, expected);
  free(text);
}
