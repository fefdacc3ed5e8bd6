// Checks every Integer operation against GMP, on values around each boundary of width.
#include "src/base/integer.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

static const unsigned boundaries[] = {0, 2, 31, 32, 53, 61, 62, 63, 64, 124, 127, 128, 200};

// Each boundary gives 2^bits - 2 to 2^bits + 2, in both signs.
enum { OFFSETS = 5, SAMPLES = sizeof boundaries / sizeof *boundaries * OFFSETS * 2 };

typedef struct {
  mpz_t exact[SAMPLES];
  Integer values[SAMPLES];
  mpz_t expected, actual;
} Samples;

static Integer integer_from(mpz_srcptr number) {
  char *text = mpz_get_str(NULL, 10, number);
  Integer x = {0};
  integer_parse(&x, text + (*text == '-'));
  if (*text == '-')
    integer_negate(&x);
  free(text);
  return x;
}

static int make_samples(void **state) {
  Samples *samples = calloc(1, sizeof *samples);
  if (!samples)
    return -1;
  mpz_inits(samples->expected, samples->actual, NULL);
  for (size_t i = 0; i < SAMPLES; i++) {
    mpz_ptr exact = samples->exact[i];
    mpz_init(exact);
    mpz_setbit(exact, boundaries[i / 2 / OFFSETS]);
    mpz_add_ui(exact, exact, i / 2 % OFFSETS);
    mpz_sub_ui(exact, exact, OFFSETS / 2);
    if (i % 2)
      mpz_neg(exact, exact);
    samples->values[i] = integer_from(exact);
  }
  *state = samples;
  return 0;
}

static int free_samples(void **state) {
  Samples *samples = *state;
  for (size_t i = 0; i < SAMPLES; i++) {
    mpz_clear(samples->exact[i]);
    integer_release(&samples->values[i]);
  }
  mpz_clears(samples->expected, samples->actual, NULL);
  free(samples);
  return 0;
}

// x must equal samples->expected, and be big only if it has to.
static void check_and_release(Samples *samples, Integer *x) {
  integer_to_mpz(samples->actual, *x);
  assert_int_equal(mpz_cmp(samples->actual, samples->expected), 0);
  const bool fits = mpz_cmp_si(samples->expected, -(1L << 62)) >= 0 &&
                    mpz_cmp_si(samples->expected, 1L << 62) < 0;
  assert_int_equal(integer_is_small(*x), fits);
  integer_release(x);
  assert_true(integer_is_zero(*x));
}

static void take_second(mpz_ptr result, mpz_srcptr first, mpz_srcptr second) {
  (void)first;
  mpz_set(result, second);
}

static void binary_operations_match_gmp(void **state) {
  static const struct {
    void (*ours)(Integer *, Integer);
    void (*gmp)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    bool divides;
  } operations[] = {{integer_set, take_second, false},
                    {integer_add, mpz_add, false},
                    {integer_subtract, mpz_sub, false},
                    {integer_multiply, mpz_mul, false},
                    {integer_gcd, mpz_gcd, false},
                    {integer_divide_floor, mpz_fdiv_q, true},
                    {integer_divide_ceiling, mpz_cdiv_q, true},
                    {integer_remainder, mpz_fdiv_r, true}};
  Samples *samples = *state;
  for (size_t k = 0; k < sizeof operations / sizeof *operations; k++)
    for (size_t i = 0; i < SAMPLES; i++)
      for (size_t j = 0; j < SAMPLES; j++) {
        if (operations[k].divides && mpz_sgn(samples->exact[j]) <= 0)
          continue;
        Integer x = integer_copy(samples->values[i]);
        // On the diagonal, the argument is x itself.
        operations[k].ours(&x, i == j ? x : samples->values[j]);
        operations[k].gmp(samples->expected, samples->exact[i], samples->exact[j]);
        check_and_release(samples, &x);
      }
}

static void products_are_added_exactly(void **state) {
  Samples *samples = *state;
  for (size_t i = 0; i < SAMPLES; i++)
    for (size_t j = 0; j < SAMPLES; j++)
      for (size_t k = i % 7; k < SAMPLES; k += 7) {
        Integer x = integer_copy(samples->values[i]);
        integer_add_product(&x, i == j ? x : samples->values[j], i == k ? x : samples->values[k]);
        mpz_set(samples->expected, samples->exact[i]);
        mpz_addmul(samples->expected, samples->exact[j], samples->exact[k]);
        check_and_release(samples, &x);
      }
}

static void comparisons_match_gmp(void **state) {
  Samples *samples = *state;
  for (size_t i = 0; i < SAMPLES; i++) {
    assert_int_equal(integer_sign(samples->values[i]), mpz_sgn(samples->exact[i]));
    for (size_t j = 0; j < SAMPLES; j++) {
      const int order = mpz_cmp(samples->exact[i], samples->exact[j]);
      assert_int_equal(integer_less(samples->values[i], samples->values[j]), order < 0);
      assert_int_equal(integer_equal(samples->values[i], samples->values[j]), order == 0);
    }
  }
}

static void conversions_lose_nothing(void **state) {
  Samples *samples = *state;
  for (size_t i = 0; i < SAMPLES; i++) {
    mpz_srcptr exact = samples->exact[i];
    const Integer value = samples->values[i];
    char *ours = integer_format(value);
    char *gmp = mpz_get_str(NULL, 10, exact);
    assert_string_equal(ours, gmp);
    free(ours);
    free(gmp);
    assert_int_equal(integer_bits(value), mpz_sgn(exact) ? mpz_sizeinbase(exact, 2) : 0);
    if (integer_bits(value) >= 128)
      continue;
    Integer x = integer_copy(samples->values[SAMPLES - 1 - i]);
    integer_set_int128(&x, integer_to_int128(value));
    mpz_set(samples->expected, exact);
    check_and_release(samples, &x);
  }
}

static void leading_zeros_keep_a_value_small(void **state) {
  (void)state;
  Integer x = {0};
  integer_parse(&x, "0000000000000000000000000000019");
  assert_int_equal(x.word, integer_of(19).word);
}

static void ratios_are_rounded(void **state) {
  Samples *samples = *state;
  for (size_t i = 0; i < SAMPLES; i++)
    for (size_t j = 0; j < SAMPLES; j++) {
      if (!mpz_sgn(samples->exact[j]))
        continue;
      const double expected = mpz_get_d(samples->exact[i]) / mpz_get_d(samples->exact[j]);
      const double error = integer_ratio(samples->values[i], samples->values[j]) - expected;
      assert_true(error * error <= 1e-30 * expected * expected);
    }
  mpz_ui_pow_ui(samples->expected, 10, 500);
  Integer divisor = integer_from(samples->expected);
  Integer dividend = integer_copy(divisor);
  integer_multiply(&dividend, integer_of(-3));
  assert_true(integer_ratio(dividend, divisor) == -3.0);
  integer_release(&dividend);
  integer_release(&divisor);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(binary_operations_match_gmp),
                                     cmocka_unit_test(products_are_added_exactly),
                                     cmocka_unit_test(comparisons_match_gmp),
                                     cmocka_unit_test(conversions_lose_nothing),
                                     cmocka_unit_test(leading_zeros_keep_a_value_small),
                                     cmocka_unit_test(ratios_are_rounded)};
  return cmocka_run_group_tests(tests, make_samples, free_samples);
}
