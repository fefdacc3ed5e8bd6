// Checks names, the order of variables, and exact evaluation.
#include "src/model/model.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static Variable variable_named(Model *model, const char *name) {
  return model_variable(model, name, strlen(name));
}

static Variable variable_numbered(Model *model, const char *prefix, size_t number) {
  char name[64];
  (void)snprintf(name, sizeof name, "%s%zu", prefix, number);
  return variable_named(model, name);
}

static void order(Model *model) {
  Stop stop = {0};
  assert_true(model_order_variables(model, &stop));
}

// Both are lists of names with blanks between them.
static void check_order(const char *given, const char *expected) {
  Model *model = model_new();
  for (const char *name = given; *name; name += strspn(name, " ")) {
    const size_t length = strcspn(name, " ");
    model_add_term(model, integer_of(1), literal_of(model_variable(model, name, length), true));
    name += length;
  }
  model_close_row(model, RELATION_AT_LEAST, integer_of(1));
  order(model);

  Variable variable = 0;
  for (const char *name = expected; *name; name += strspn(name, " "), variable++) {
    const size_t length = strcspn(name, " ");
    assert_int_equal(model_variable(model, name, length), variable);
    name += length;
  }
  assert_int_equal(model_variable_count(model), variable);

  const ModelSum sum = model_row(model, 0).sum;
  for (size_t i = 0; i < sum.size; i++, given += strspn(given, " ")) {
    const char *name = model_variable_name(model, variable_of(sum.literals[i]));
    assert_int_equal(strlen(name), strcspn(given, " "));
    assert_memory_equal(name, given, strlen(name));
    assert_true(is_negative(sum.literals[i]));
    given += strlen(name);
  }
  model_delete(model);
}

static void numbered_names_come_in_numeric_order(void **state) {
  (void)state;
  check_order("", "");
  check_order("x10 x2 x1 x2 x0", "x0 x1 x2 x10");
  check_order("item_7 item_3", "item_3 item_7");
  check_order("x4000000000 x7 x4000000000 x300", "x7 x300 x4000000000");
  check_order("x9999999999999999999 x1", "x1 x9999999999999999999");
  check_order("x10 x02 x01", "x01 x02 x10");
  check_order("x2 x01 x1 x01", "x01 x1 x2");
}

static void other_names_keep_their_order(void **state) {
  (void)state;
  check_order("tent stove tent rope", "tent stove rope");
  check_order("x2 y1 x1", "x2 y1 x1");
  check_order("x2 x x1 X1 xx1 x1a", "x2 x x1 X1 xx1 x1a");
  check_order("x18446744073709551617 x1", "x18446744073709551617 x1");
}

static void a_name_survives_the_growth_of_the_tables(void **state) {
  (void)state;
  enum { COUNT = 50000, STRIDE = 30 };
  const char *const prefixes[] = {"x", "x_"};
  Model *model = model_new();
  // The largest numbers come first, while they are too large for the table by number.
  for (int pass = 0; pass < 2; pass++)
    for (size_t i = 0; i < COUNT; i++)
      for (size_t k = 0; k < 2; k++)
        assert_int_equal(variable_numbered(model, prefixes[k], (COUNT - i) * STRIDE), 2 * i + k);
  model_delete(model);
}

static void many_variables_are_ordered(void **state) {
  (void)state;
  enum { COUNT = 50000 };
  const size_t strides[] = {1, 30, 1000003};
  for (size_t k = 0; k < sizeof strides / sizeof *strides; k++) {
    Model *model = model_new();
    for (size_t i = COUNT; i--;)
      variable_numbered(model, "v", i * 7919 % COUNT * strides[k]);
    order(model);
    for (size_t i = 0; i < COUNT; i++)
      assert_int_equal(variable_numbered(model, "v", i * strides[k]), i);
    model_delete(model);
  }
}

static void both_ways_to_name_a_variable_agree(void **state) {
  (void)state;
  Model *model = model_new();
  assert_int_equal(model_numbered_variable(model, "x5", 2, 5), 0);
  assert_int_equal(model_numbered_variable(model, "y5", 2, 5), 1);
  assert_int_equal(variable_named(model, "x99999999"), 2);
  assert_int_equal(variable_named(model, "x5"), 0);
  assert_int_equal(variable_named(model, "y5"), 1);
  assert_int_equal(model_numbered_variable(model, "x99999999", 9, 99999999), 2);
  model_delete(model);
}

static void ordering_heeds_a_stop(void **state) {
  (void)state;
  Model *model = model_new();
  variable_named(model, "x2");
  variable_named(model, "x1");
  Stop stop = {0};
  stop_request(&stop);
  assert_false(model_order_variables(model, &stop));
  model_delete(model);
}

static void the_objective_may_come_between_rows(void **state) {
  (void)state;
  Model *model = model_new();
  const Literal b = literal_of(variable_named(model, "x2"), false);
  const Literal a = literal_of(variable_named(model, "x1"), false);
  assert_false(model_has_objective(model));
  assert_int_equal(model_objective(model).sum.size, 0);
  model_add_term(model, integer_of(1), a);
  model_close_row(model, RELATION_EQUAL, integer_of(1));
  model_add_term(model, integer_of(5), negation(b));
  model_close_objective(model, integer_of(-7), true);
  model_close_row(model, RELATION_LESS, integer_of(0));
  order(model);

  assert_int_equal(model_term_count(model), 2);
  assert_int_equal(model_row(model, 0).sum.size, 1);
  assert_int_equal(model_row(model, 1).sum.size, 0);
  assert_true(model_objective(model).maximise);
  const bool values[] = {true, false};
  assert_int_equal(model_first_violated(model, values), 1);
  Integer value = {0};
  model_objective_value(model, values, &value);
  assert_true(integer_equal(value, integer_of(-2)));
  model_delete(model);
}

// The sum is 3 a + ~a - b + 2 c in units of 2^bits - 1, so it overflows where its terms do not.
static Model *scaled_model(Integer unit, Relation relation, Integer right_side) {
  Model *model = model_new();
  const Literal a = literal_of(variable_named(model, "a"), false);
  const Literal b = literal_of(variable_named(model, "b"), false);
  const Literal c = literal_of(variable_named(model, "c"), false);
  Integer negated = integer_copy(unit);
  integer_negate(&negated);
  const Integer coefficients[] = {unit, unit, unit, unit, negated, unit, unit};
  const Literal literals[] = {a, a, a, negation(a), b, c, c};
  const ModelSum sum = {coefficients, literals, sizeof literals / sizeof *literals};
  model_add_terms(model, sum);
  model_close_objective(model, integer_of(0), false);
  model_add_terms(model, sum);
  model_close_row(model, relation, right_side);
  integer_release(&negated);
  return model;
}

static void check_evaluation(Integer unit, const bool *values) {
  Integer total = integer_of((values[0] ? 3 : 1) - values[1] + 2 * values[2]);
  integer_multiply(&total, unit);
  Integer value = {0};
  for (int excess = -1; excess <= 1; excess++) {
    const bool holds[] = {[RELATION_AT_LEAST] = excess >= 0,
                          [RELATION_AT_MOST] = excess <= 0,
                          [RELATION_EQUAL] = excess == 0,
                          [RELATION_GREATER] = (excess > 0),
                          [RELATION_LESS] = (excess < 0)};
    Integer right_side = integer_copy(total);
    integer_subtract(&right_side, integer_of(excess));
    for (size_t relation = 0; relation < sizeof holds / sizeof *holds; relation++) {
      Model *model = scaled_model(unit, (Relation)relation, right_side);
      assert_int_equal(model_first_violated(model, values), holds[relation]);
      model_objective_value(model, values, &value);
      assert_true(integer_equal(value, total));
      model_delete(model);
    }
    integer_release(&right_side);
  }
  integer_release(&value);
  integer_release(&total);
}

static void evaluation_is_exact_at_every_width(void **state) {
  (void)state;
  Integer unit = {0};
  for (int bits = 1; bits <= 130; bits++) {
    integer_add(&unit, unit);
    integer_add(&unit, integer_of(1));
    for (unsigned mask = 0; mask < 8; mask++)
      check_evaluation(unit, (const bool[]){mask & 1, mask & 2, mask & 4});
  }
  integer_release(&unit);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(numbered_names_come_in_numeric_order),
                                     cmocka_unit_test(other_names_keep_their_order),
                                     cmocka_unit_test(a_name_survives_the_growth_of_the_tables),
                                     cmocka_unit_test(many_variables_are_ordered),
                                     cmocka_unit_test(both_ways_to_name_a_variable_agree),
                                     cmocka_unit_test(ordering_heeds_a_stop),
                                     cmocka_unit_test(the_objective_may_come_between_rows),
                                     cmocka_unit_test(evaluation_is_exact_at_every_width)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
