// A core whose decisions and extra rows come from the caller.
#include "src/core/steer.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

static Cdcl *new_steered_cdcl(void) {
  Cdcl *cdcl = stage_new(cdcl_default_settings());
  cdcl_limit_steering(cdcl, (Budget){UINT64_MAX, UINT64_MAX});
  return cdcl;
}

static size_t follow(Cdcl *cdcl, const char *names) {
  Literal path[8];
  size_t size = 0;
  while ((path[size] = next_literal(&names)) != NO_LITERAL)
    size++;
  return cdcl_follow(cdcl, (Literals){path, size});
}

static void imply_by(Cdcl *cdcl, const char *text) {
  Row row = parse_row(text);
  cdcl_reduce_row(cdcl, &row);
  cdcl_imply_by(cdcl, &row);
  VECTOR_RELEASE(row.terms);
}

static void a_path_ends_where_its_start_refutes_it(void **state) {
  (void)state;
  Cdcl *cdcl = new_steered_cdcl();
  stage_add(cdcl, "1 ~a 1 ~c 1 d >= 1");
  stage_add(cdcl, "1 ~a 1 ~c 1 ~d >= 1");
  assert_int_equal(follow(cdcl, "a b c e"), 2);
  assert_int_equal(follow(cdcl, "b c e"), 3);
  assert_true(stage_is_true(cdcl, "~a"));
  cdcl_delete(cdcl);
}

static void the_root_propagates_before_a_decision(void **state) {
  (void)state;
  Cdcl *cdcl = new_steered_cdcl();
  stage_add(cdcl, "1 a 1 b >= 1");
  cdcl_add_unit(cdcl, literal_named("~a"));
  assert_true(cdcl_decide(cdcl, literal_named("c")));
  assert_true(cdcl_is_fixed(cdcl, literal_named("b")));
  assert_false(cdcl_decide(cdcl, literal_named("~b")));
  cdcl_delete(cdcl);
}

static void a_halted_core_decides_nothing(void **state) {
  (void)state;
  Cdcl *cdcl = new_steered_cdcl();
  cdcl_limit_steering(cdcl, (Budget){UINT64_MAX, 0});
  assert_int_equal(follow(cdcl, "a b"), 0);
  assert_true(cdcl_is_halted(cdcl));
  cdcl_delete(cdcl);
}

// Dividing the first row down to 31 bits loses what it implies.
static void only_a_row_that_implies_something_costs_the_decisions(void **state) {
  (void)state;
  Cdcl *cdcl = new_steered_cdcl();
  assert_int_equal(follow(cdcl, "c d"), 2);
  imply_by(cdcl, "1125899906854969 a 1125899906854969 b >= 1125899906854970");
  assert_int_equal(cdcl_depth(cdcl), 2);
  imply_by(cdcl, "3 a 1 b >= 2");
  assert_true(cdcl_is_fixed(cdcl, literal_named("a")));
  cdcl_delete(cdcl);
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
