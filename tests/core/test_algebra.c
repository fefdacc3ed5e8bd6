// Checks the operations on inequalities and rows against exact results.
#include "tests/support/notation.h"
#include "tests/support/numbers.h"
#include "tests/support/rounds.h"

static void check_inequality(const char *given, void (*operation)(Inequality *),
                             const char *expected) {
  Inequality inequality = {0};
  parse_inequality(given, &inequality);
  if (operation)
    operation(&inequality);
  assert_inequality(&inequality, expected);
  inequality_release(&inequality);
}

static void terms_merge_and_turn_positive(void **state) {
  (void)state;
  check_inequality("", NULL, ">= 0");
  check_inequality("2 b 3 a 4 b >= 1", NULL, "6 b 3 a >= 1");
  check_inequality("-2 a -3 ~b >= -4", NULL, "2 ~a 3 b >= 1");
  check_inequality("5 a 2 ~a >= 4", NULL, "3 a >= 2");
  check_inequality("2 a 5 ~a >= 4", NULL, "3 ~a >= 2");
  check_inequality("2 a -5 ~a >= 4", NULL, "7 a >= 9");
  check_inequality("2 a 2 ~a >= 1", NULL, "0 a >= -1");
  check_inequality("-4611686018427387904 a >= 1", NULL,
                   "4611686018427387904 ~a >= 4611686018427387905");
}

static void subtraction_is_addition_of_the_negative(void **state) {
  (void)state;
  Inequality inequality = {0};
  parse_inequality("5 a >= 1", &inequality);
  inequality_subtract(&inequality, integer_of(2), literal_named("a"));
  inequality_subtract(&inequality, integer_of(4), literal_named("b"));
  inequality_subtract(&inequality, integer_of(-6), literal_named("~c"));
  assert_inequality(&inequality, "3 a 4 ~b 6 ~c >= 5");
  inequality_release(&inequality);
}

static void a_cleared_inequality_forgets_its_variables(void **state) {
  (void)state;
  Inequality inequality = {0};
  parse_inequality("1 a 100000000000000000000 b 3 c >= 100000000000000000000", &inequality);
  inequality_clear(&inequality);
  parse_inequality("4 c 5 a 6 b 1 c >= 2", &inequality);
  assert_inequality(&inequality, "5 c 5 a 6 b >= 2");
  inequality_release(&inequality);
}

static void saturate(Inequality *inequality) { inequality_saturate(inequality); }

static void saturation_caps_at_the_degree(void **state) {
  (void)state;
  check_inequality("100000000000000000000 a 0 b 3 c 2 d >= 3", saturate, "3 a 3 c 2 d >= 3");
  check_inequality("2 a 1 b >= -1", saturate, ">= 0");
}

static void sorting_goes_by_coefficient_then_literal(void **state) {
  (void)state;
  check_inequality("2 d 0 e 100000000000000000000 c 2 ~a 7 b >= 1", inequality_sort,
                   "100000000000000000000 c 7 b 2 ~a 2 d >= 1");
  check_inequality("3 a 2 c 2 b >= 1", inequality_sort, "3 a 2 b 2 c >= 1");
}

static void check_gcd(const char *given, const char *expected_divisor, const char *expected) {
  Inequality inequality = {0};
  parse_inequality(given, &inequality);
  Integer divisor = inequality_divide_by_gcd(&inequality);
  assert_integer(divisor, expected_divisor);
  assert_inequality(&inequality, expected);
  integer_release(&divisor);
  inequality_release(&inequality);
}

static void play_long_sort(Random *random) {
  enum { TERMS = 500 };
  const uint32_t bits = random_between(random, 1, 34), stride = one_in(random, 2) ? 1 : 7;
  int64_t coefficients[2 * TERMS] = {0};
  Inequality inequality = {0};
  for (uint32_t i = 0; i < TERMS; i++) {
    const Literal literal = literal_of(i * stride % TERMS, one_in(random, 2));
    coefficients[literal] = 1 + (int64_t)(random_next(random) >> (64 - bits));
    inequality_add(&inequality, integer_of(coefficients[literal]), literal);
  }
  inequality_sort(&inequality);
  assert_int_equal(inequality.terms.size, TERMS);
  FOR_EACH (term, inequality.terms) {
    assert_int_equal(integer_small(term->coefficient), coefficients[term->literal]);
    if (term == inequality.terms.data)
      continue;
    const int order = integer_compare(term[-1].coefficient, term->coefficient);
    assert_true(order > 0 || (!order && term[-1].literal < term->literal));
  }
  inequality_release(&inequality);
}

static void long_inequalities_are_sorted_alike(void **state) {
  (void)state;
  play_rounds(200, play_long_sort);
}

static void division_by_the_gcd_rounds_the_degree_up(void **state) {
  (void)state;
  check_gcd("0 a >= 5", "1", ">= 5");
  check_gcd("6 a 0 b 9 c >= 10", "3", "2 a 3 c >= 4");
  check_gcd("6 a 9 b >= -10", "3", "2 a 3 b >= -3");
  check_gcd("6 a 10 b 15 c >= 7", "1", "6 a 10 b 15 c >= 7");
  check_gcd("200000000000000000000 a 300000000000000000000 b >= 200000000000000000001",
            "100000000000000000000", "2 a 3 b >= 3");
}

static void word_division_is_exact_across_32_bits(void **state) {
  (void)state;
  static const int64_t numbers[] = {1,          2,           3,           INT32_MAX,     0x80000000,
                                    UINT32_MAX, 0x100000000, 0x100000001, INT64_MAX - 1, INT64_MAX};
  for (size_t i = 0; i < LENGTH(numbers); i++) {
    const int64_t divisor = numbers[i];
    assert_int_equal(divide_down(0, divisor), 0);
    assert_int_equal(divide_up(0, divisor), 0);
    for (size_t j = 0; j < LENGTH(numbers); j++) {
      const int64_t a = numbers[j];
      assert_int_equal(divide_down(a, divisor), a / divisor);
      assert_int_equal(divide_up(a, divisor), a / divisor + (a % divisor != 0));
    }
  }
  assert_int_equal(gcd64(12, 18), 6);
  assert_int_equal(gcd64(7, 0), 7);
}

static void check_division(const char *given, int64_t divisor, const char *expected) {
  Row row = parse_row(given);
  row_divide(&row, divisor);
  assert_row(&row, expected);
  VECTOR_RELEASE(row.terms);
}

static void division_weakens_only_what_is_not_false(void **state) {
  (void)state;
  check_division("7 a! 7 b 2 c! 2 d 6 e >= 12", 3, "3 a 2 b 1 c 0 d 2 e >= 3");
  check_division("5 a! 4 ~b! >= 7", 3, "2 a 2 ~b >= 3");
  check_division("13 a >= 2", 10, "1 a >= 0");
  check_division("5 a 4 b! >= 7", 1, "5 a 4 b >= 7");
  check_division("1152921504606846976 a! 4294967297 b >= 1152921504606846976", 4294967296,
                 "268435456 a 1 b >= 268435456");
}

static void check_simplification(const char *given, const char *expected) {
  Row row = parse_row(given);
  row_simplify(&row);
  assert_row(&row, expected);
  VECTOR_RELEASE(row.terms);
}

static void simplification_saturates_before_it_divides(void **state) {
  (void)state;
  check_simplification("7 a 0 b 2 c! 2 d >= 4", "2 a 1 c 1 d >= 2");
  check_simplification("9 a 5 ~b >= 5", "1 a 1 ~b >= 1");
  check_simplification("4 a 6 b 6 c >= 7", "2 a 3 b 3 c >= 4");
  check_simplification("2 a 3 b >= 4", "2 a 3 b >= 4");
  check_simplification("0 a >= 2", ">= 2");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(terms_merge_and_turn_positive),
      cmocka_unit_test(subtraction_is_addition_of_the_negative),
      cmocka_unit_test(a_cleared_inequality_forgets_its_variables),
      cmocka_unit_test(saturation_caps_at_the_degree),
      cmocka_unit_test(sorting_goes_by_coefficient_then_literal),
      seeded_test(long_inequalities_are_sorted_alike),
      cmocka_unit_test(division_by_the_gcd_rounds_the_degree_up),
      cmocka_unit_test(word_division_is_exact_across_32_bits),
      cmocka_unit_test(division_weakens_only_what_is_not_false),
      cmocka_unit_test(simplification_saturates_before_it_divides),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
