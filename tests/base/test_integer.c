// Checks every Integer operation against GMP, around each boundary of width and at random.
#include "src/base/integer.h"

#include "tests/support/numbers.h"
#include "tests/support/rounds.h"

#include <float.h>
#include <mpfr.h>
#include <stdlib.h>

static const unsigned boundaries[] = {0, 2, 31, 32, 53, 61, 62, 63, 64, 124, 127, 128, 200};

// Each boundary gives 2^bits - 2 to 2^bits + 2, in both signs.
enum { OFFSETS = 5, SAMPLES = LENGTH(boundaries) * OFFSETS * 2 };

typedef struct {
  mpz_t exact[SAMPLES];
  Integer values[SAMPLES];
  mpz_t expected;
} Samples;

static int make_samples(void **state) {
  Samples *samples = calloc(1, sizeof *samples);
  if (!samples)
    return -1;
  mpz_init(samples->expected);
  for (size_t i = 0; i < SAMPLES; i++) {
    mpz_ptr exact = samples->exact[i];
    mpz_init(exact);
    mpz_setbit(exact, boundaries[i / 2 / OFFSETS]);
    mpz_add_ui(exact, exact, i / 2 % OFFSETS);
    mpz_sub_ui(exact, exact, OFFSETS / 2);
    if (i % 2)
      mpz_neg(exact, exact);
    samples->values[i] = integer_from_mpz(exact);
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
  mpz_clear(samples->expected);
  free(samples);
  return 0;
}

// x must be as expected, and big only if it has to be.
static void check(Integer x, mpz_srcptr expected) {
  mpz_t actual;
  mpz_init(actual);
  integer_to_mpz(actual, x);
  assert_int_equal(mpz_cmp(actual, expected), 0);
  mpz_clear(actual);
  const bool fits = mpz_cmp_si(expected, -(1L << 62)) >= 0 && mpz_cmp_si(expected, 1L << 62) < 0;
  assert_int_equal(integer_is_small(x), fits);
  assert_int_equal(integer_bits(x), mpz_sgn(expected) ? mpz_sizeinbase(expected, 2) : 0);
}

static void check_text(Integer x, mpz_srcptr expected) {
  char *text = mpz_get_str(NULL, 10, expected);
  assert_integer(x, text);
  free(text);
}

static void check_and_release(Samples *samples, Integer *x) {
  check(*x, samples->expected);
  integer_release(x);
  assert_true(integer_is_zero(*x));
}

static void take_second(mpz_ptr result, mpz_srcptr first, mpz_srcptr second) {
  (void)first;
  mpz_set(result, second);
}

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

static void binary_operations_match_gmp(void **state) {
  Samples *samples = *state;
  for (size_t k = 0; k < LENGTH(operations); k++)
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
    check(value, exact);
    check_text(value, exact);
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
  Integer divisor = integer_from_mpz(samples->expected);
  Integer dividend = integer_copy(divisor);
  integer_multiply(&dividend, integer_of(-3));
  assert_true(integer_ratio(dividend, divisor) == -3.0);
  integer_release(&dividend);
  integer_release(&divisor);
}

// Limbs of all zeros and all ones make long carries, and common factors of 2.
static void random_number(Random *random, mpz_t number) {
  static const uint32_t longest[] = {1, 2, 2, 3, 3, 5, 12, 140, 600};
  const uint32_t limit = RANDOM_ITEM(random, longest);
  const uint32_t size = random_between(random, 0, limit);
  mp_limb_t *limbs = mpz_limbs_write(number, size + 1);
  const uint32_t kinds = random_between(random, 1, 5);
  for (uint32_t i = 0; i < size; i++) {
    const uint64_t bits = random_next(random);
    const mp_limb_t choices[] = {bits, 0, UINT64_MAX, bits >> bits % 64, UINT64_C(1) << bits % 64};
    limbs[i] = choices[random_below(random, kinds)];
  }
  mpz_limbs_finish(number, one_in(random, 2) ? size : -(mp_size_t)size);
}

static void check_ratio(Integer x, Integer y, mpz_srcptr exact_x, mpz_srcptr exact_y) {
  mpq_t fraction;
  mpq_init(fraction);
  mpq_set_num(fraction, exact_x);
  mpq_set_den(fraction, exact_y);
  mpq_canonicalize(fraction);
  MPFR_DECL_INIT(rounded, DBL_MANT_DIG);
  mpfr_set_q(rounded, fraction, MPFR_RNDN);
  mpq_clear(fraction);
  assert_true(integer_ratio(x, y) == mpfr_get_d(rounded, MPFR_RNDN));
}

// A few Integers live through many operations, so that their blocks are reused and outgrown, and
// any operands may be the same.
static void play_operations(Random *random) {
  enum { COUNT = 3, STEPS = 60, MOST_LIMBS = 1000 };
  Integer values[COUNT] = {0};
  mpz_t exact[COUNT];
  mpz_inits(exact[0], exact[1], exact[2], NULL);
  for (int step = 0; step < STEPS; step++) {
    const uint32_t x = random_below(random, COUNT);
    const uint32_t y = random_below(random, COUNT);
    const uint32_t z = random_below(random, COUNT);
    const uint32_t k = random_below(random, LENGTH(operations));
    if (one_in(random, 3) || mpz_size(exact[x]) > MOST_LIMBS) {
      random_number(random, exact[x]);
      integer_release(&values[x]);
      values[x] = integer_from_mpz(exact[x]);
    } else if (one_in(random, 6)) {
      integer_add_product(&values[x], values[y], values[z]);
      mpz_addmul(exact[x], exact[y], exact[z]);
    } else if (operations[k].divides && mpz_sgn(exact[y]) <= 0) {
      integer_negate(&values[x]);
      mpz_neg(exact[x], exact[x]);
    } else {
      operations[k].ours(&values[x], values[y]);
      operations[k].gmp(exact[x], exact[x], exact[y]);
    }
    for (size_t i = 0; i < COUNT; i++)
      check(values[i], exact[i]);
    check_text(values[x], exact[x]);
    const int order = mpz_cmp(exact[x], exact[y]);
    assert_int_equal(integer_compare(values[x], values[y]), (order > 0) - (order < 0));
    if (mpz_sgn(exact[y]))
      check_ratio(values[x], values[y], exact[x], exact[y]);
  }
  for (size_t i = 0; i < COUNT; i++) {
    integer_release(&values[i]);
    mpz_clear(exact[i]);
  }
}

static void random_operations_match_gmp(void **state) {
  (void)state;
  play_rounds(1000, play_operations);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(binary_operations_match_gmp),
                                     cmocka_unit_test(products_are_added_exactly),
                                     cmocka_unit_test(comparisons_match_gmp),
                                     cmocka_unit_test(conversions_lose_nothing),
                                     cmocka_unit_test(leading_zeros_keep_a_value_small),
                                     cmocka_unit_test(ratios_are_rounded),
                                     seeded_test(random_operations_match_gmp)};
  return cmocka_run_group_tests(tests, make_samples, free_samples);
}
