// Checks the objective as costs, and the reduction of a core over them to a cardinality.
#include "opt/engines/core_guided/cardinality.h"
#include "opt/problem/objective.h"
#include "tests/support/notation.h"
#include "tests/support/numbers.h"
#include "tests/support/rounds.h"

enum { MAX_TERMS = 9 };

static Objective load(const char *terms, int64_t constant, bool maximise) {
  Row row = parse_row(terms);
  Integer coefficients[MAX_TERMS];
  Literal literals[MAX_TERMS];
  for (size_t i = 0; i < row.terms.size; i++) {
    coefficients[i] = integer_of(row.terms.data[i].coefficient);
    literals[i] = row.terms.data[i].literal;
  }
  Objective objective = {0};
  const ModelSum sum = {coefficients, literals, row.terms.size};
  objective_load(&objective, (ModelObjective){sum, integer_of(constant), maximise});
  VECTOR_RELEASE(row.terms);
  return objective;
}

static void check_conversion(const Objective *objective, const char *cost, const char *value) {
  Integer number = integer_from_text(cost);
  objective_to_value(objective, &number);
  assert_integer(number, value);
  objective_to_cost(objective, &number);
  assert_integer(number, cost);
  integer_release(&number);
}

static void costs_are_positive_merged_and_divided(void **state) {
  (void)state;
  Objective objective = load("4 a -6 b 3 c 3 ~c 6 a", 100, false);
  assert_inequality(&objective.input, "5 a 3 ~b >= 0");
  check_conversion(&objective, "0", "97");
  check_conversion(&objective, "8", "113");
  check_conversion(&objective, "100000000000000000000", "200000000000000000097");
  const Cost *cost = objective_cost(&objective, variable_of(literal_named("b")));
  assert_non_null(cost);
  assert_int_equal(cost->literal, literal_named("~b"));
  assert_integer(cost->weight, "3");
  assert_null(objective_cost(&objective, variable_of(literal_named("c"))));
  objective_release(&objective);
}

static void maximising_turns_the_costs_around(void **state) {
  (void)state;
  Objective objective = load("10 a -15 b", -1, true);
  assert_inequality(&objective.input, "3 b 2 ~a >= 0");
  check_conversion(&objective, "0", "9");
  check_conversion(&objective, "5", "-16");
  objective_release(&objective);
}

static void an_empty_objective_is_its_constant(void **state) {
  (void)state;
  Objective objective = load("", 7, true);
  assert_int_equal(objective.costs.size, 0);
  check_conversion(&objective, "0", "7");
  objective_release(&objective);
}

static void a_cost_lasts_until_its_weight_is_used_up(void **state) {
  (void)state;
  Objective objective = load("1 a", 0, false);
  const Literal literal = literal_named("~z");
  assert_null(objective_cost(&objective, variable_of(literal)));
  objective_add(&objective, literal, integer_of(4), 2);
  Cost *cost = objective_cost(&objective, variable_of(literal));
  assert_non_null(cost);
  assert_int_equal(cost->counter, 2);
  integer_subtract(&cost->weight, integer_of(4));
  assert_null(objective_cost(&objective, variable_of(literal)));
  objective_release(&objective);
}

// Bit v stands for variable v.
static uint32_t variables_of(const CardinalityCore *core) {
  uint32_t variables = 0;
  FOR_EACH (literal, core->literals)
    variables |= UINT32_C(1) << variable_of(*literal);
  assert_int_equal(__builtin_popcount(variables), core->literals.size);
  return variables;
}

static void check_reduction(const char *costs, const char *given, const char *letters,
                            uint32_t degree) {
  Objective objective = load(costs, 0, false);
  Row row = parse_row(given);
  CardinalityCore core = {0};
  reduce_to_cardinality(&objective, &row, &core);
  uint32_t expected = 0;
  for (; *letters; letters++)
    expected |= UINT32_C(1) << variable_of(literal_named(letters));
  assert_int_equal(variables_of(&core), expected);
  assert_int_equal(core.degree, degree);
  VECTOR_RELEASE(core.literals);
  VECTOR_RELEASE(row.terms);
  objective_release(&objective);
}

static void a_core_becomes_the_cardinality_that_gains_most(void **state) {
  (void)state;
  check_reduction("1 a 5 b 9 c", "1 a 1 b 1 c >= 1", "abc", 1);
  check_reduction("1 a 1 b 1 c", "1 a 1 b 1 c >= 2", "abc", 2);
  check_reduction("1 a 1 b 1 c 1 d", "1 a 4 b 4 c 4 d >= 6", "bcd", 2);
  check_reduction("1 a 1 b 1 c 1 d", "1 a 4 b 4 c 4 d >= 5", "abcd", 2);
  check_reduction("1 a 10 b 10 c", "1 a 1 b 1 c >= 2", "bc", 1);
  check_reduction("2 a 3 b 3 c", "1 a 1 b 1 c >= 2", "abc", 2);
}

static void assert_implies(const Row *row, const CardinalityCore *core) {
  const uint32_t members = variables_of(core);
  for (uint32_t costing = 0; costing < UINT32_C(1) << row->terms.size; costing++) {
    int64_t total = 0;
    FOR_EACH (term, row->terms)
      total += costing >> variable_of(term->literal) & 1 ? term->coefficient : 0;
    if (total >= row->degree)
      assert_true((uint32_t)__builtin_popcount(costing & members) >= core->degree);
  }
}

static void play_reduction(Random *random) {
  const uint32_t size = random_between(random, 1, MAX_TERMS);
  const uint32_t bits = one_in(random, 4) ? 56 : random_between(random, 1, 5);
  const Width width = random_width(random);
  Objective objective = {0};
  Row row = {0};
  Literal literals[MAX_TERMS] = {0};
  uint64_t total = 0;
  mpz_t number;
  mpz_init(number);
  for (Variable variable = 0; variable < size; variable++) {
    const Literal literal = literals[variable] = literal_of(variable, one_in(random, 2));
    const uint64_t coefficient = (random_next(random) >> (64 - bits)) + 1;
    VECTOR_PUSH(row.terms, (Term){(int64_t)coefficient, literal, NOT_FALSE});
    total += coefficient;
    random_coefficient(random, width, number);
    Integer weight = integer_from_mpz(number);
    objective_add(&objective, literal, weight, 0);
    integer_release(&weight);
  }
  row.degree = (int64_t)((Int128)random_next(random) * total >> 64) + 1;
  CardinalityCore core = {0};
  reduce_to_cardinality(&objective, &row, &core);
  assert_in_range(core.degree, 1, core.literals.size);
  FOR_EACH (literal, core.literals)
    assert_int_equal(*literal, literals[variable_of(*literal)]);
  assert_implies(&row, &core);
  mpz_clear(number);
  VECTOR_RELEASE(core.literals);
  VECTOR_RELEASE(row.terms);
  objective_release(&objective);
}

static void the_cardinality_is_implied(void **state) {
  (void)state;
  play_rounds(3000, play_reduction);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(costs_are_positive_merged_and_divided),
      cmocka_unit_test(maximising_turns_the_costs_around),
      cmocka_unit_test(an_empty_objective_is_its_constant),
      cmocka_unit_test(a_cost_lasts_until_its_weight_is_used_up),
      cmocka_unit_test(a_core_becomes_the_cardinality_that_gains_most),
      seeded_test(the_cardinality_is_implied),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
