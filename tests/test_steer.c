// A core whose decisions and extra rows come from the caller.
#include "src/core/steer.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

static Core *new_steered_core(void) {
  Core *core = stage_new(core_default_settings());
  core_limit_steering(core, (Budget){UINT64_MAX, UINT64_MAX});
  return core;
}

static size_t follow(Core *core, const char *names) {
  Literal path[8];
  size_t size = 0;
  while ((path[size] = next_literal(&names)) != NO_LITERAL)
    size++;
  return core_follow(core, (Literals){path, size});
}

static void imply_by(Core *core, const char *text) {
  Row row = parse_row(text);
  core_reduce_row(core, &row);
  core_imply_by(core, &row);
  VECTOR_RELEASE(row.terms);
}

static void a_path_ends_where_its_start_refutes_it(void **state) {
  (void)state;
  Core *core = new_steered_core();
  stage_add(core, "1 ~a 1 ~c 1 d >= 1");
  stage_add(core, "1 ~a 1 ~c 1 ~d >= 1");
  assert_int_equal(follow(core, "a b c e"), 2);
  assert_int_equal(follow(core, "b c e"), 3);
  assert_true(stage_is_true(core, "~a"));
  core_delete(core);
}

static void the_root_propagates_before_a_decision(void **state) {
  (void)state;
  Core *core = new_steered_core();
  stage_add(core, "1 a 1 b >= 1");
  core_add_unit(core, literal_named("~a"));
  assert_true(core_decide(core, literal_named("c")));
  assert_true(core_is_fixed(core, literal_named("b")));
  assert_false(core_decide(core, literal_named("~b")));
  core_delete(core);
}

static void a_halted_core_decides_nothing(void **state) {
  (void)state;
  Core *core = new_steered_core();
  core_limit_steering(core, (Budget){UINT64_MAX, 0});
  assert_int_equal(follow(core, "a b"), 0);
  assert_true(core_is_halted(core));
  core_delete(core);
}

// Dividing the first row down to 31 bits loses what it implies.
static void only_a_row_that_implies_something_costs_the_decisions(void **state) {
  (void)state;
  Core *core = new_steered_core();
  assert_int_equal(follow(core, "c d"), 2);
  imply_by(core, "1125899906854969 a 1125899906854969 b >= 1125899906854970");
  assert_int_equal(core_depth(core), 2);
  imply_by(core, "3 a 1 b >= 2");
  assert_true(core_is_fixed(core, literal_named("a")));
  core_delete(core);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_path_ends_where_its_start_refutes_it),
      cmocka_unit_test(the_root_propagates_before_a_decision),
      cmocka_unit_test(a_halted_core_decides_nothing),
      cmocka_unit_test(only_a_row_that_implies_something_costs_the_decisions),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
