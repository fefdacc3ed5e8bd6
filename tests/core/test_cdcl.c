// Checks the core alone on chosen cases: forms, failed assumptions, probing, limits and strength.
#include "src/core/cdcl.h"
#include "tests/support/notation.h"
#include "tests/support/rounds.h"

typedef struct {
  Cdcl *cdcl;
  Stop stop;
  Inequality inequality;
  Assumptions assumptions;
} Fixture;

static const Budget unlimited = {UINT64_MAX, UINT64_MAX};

static Fixture *fixture_new(uint32_t variables) {
  Fixture *fixture = memory_zeroed(1, sizeof *fixture);
  const CdclSettings settings = cdcl_default_settings();
  fixture->cdcl = cdcl_new(&settings, &fixture->stop);
  cdcl_add_variables(fixture->cdcl, variables);
  return fixture;
}

static void fixture_delete(Fixture *fixture) {
  cdcl_delete(fixture->cdcl);
  inequality_release(&fixture->inequality);
  assumptions_release(&fixture->assumptions);
  free(fixture);
}

static void add(Fixture *fixture, const char *text) {
  parse_inequality(text, &fixture->inequality);
  cdcl_add(fixture->cdcl, &fixture->inequality);
}

static void assume(Fixture *fixture, const char *name) {
  assumptions_add(&fixture->assumptions, literal_named(name));
}

static CdclResult solve(Fixture *fixture) {
  return cdcl_solve(fixture->cdcl, &fixture->assumptions, unlimited);
}

static bool contains(Literals literals, const char *name) {
  for (size_t i = 0; i < literals.size; i++)
    if (literals.data[i] == literal_named(name))
      return true;
  return false;
}

// z is true at the root.
static void check_form(const char *text, size_t counter_offset, uint64_t count) {
  Fixture *fixture = fixture_new(NOTATION_VARIABLES);
  add(fixture, "1 z >= 1");
  add(fixture, text);
  CdclStatistics stored = *cdcl_statistics(fixture->cdcl);
  stored.units--;
  const uint64_t total = stored.units + stored.binaries + stored.clauses + stored.cardinalities +
                         stored.linear32 + stored.linear64 + stored.linear_big;
  if (total != count || *(const uint64_t *)((const char *)&stored + counter_offset) != count)
    fail_msg("%s is in the wrong form", text);
  fixture_delete(fixture);
}

#define FORM(counter) offsetof(CdclStatistics, counter)

static void each_constraint_takes_its_cheapest_form(void **state) {
  (void)state;
  check_form("1 a 1 b >= 0", FORM(units), 0);
  check_form("1 a 1 ~a >= 1", FORM(units), 0);
  check_form("1 a 1 b 1 z >= 1", FORM(units), 0);
  check_form("7 a >= 3", FORM(units), 1);
  check_form("2 a 3 b 4 c >= 8", FORM(units), 3);
  check_form("5 a 9 ~b >= 4", FORM(binaries), 1);
  check_form("1 a 1 b 1 ~z >= 1", FORM(binaries), 1);
  check_form("3 a 4 b 100000000000000000000000 c >= 3", FORM(clauses), 1);
  check_form("1 a 1 b 1 c 1 z >= 2", FORM(clauses), 1);
  check_form("-1 a -1 b -1 c >= -1", FORM(cardinalities), 1);
  check_form("4 a 5 b 6 c >= 9", FORM(cardinalities), 1);
  check_form("100000000000000000000 a 100000000000000000000 b 100000000000000000000 c "
             ">= 100000000000000000001",
             FORM(cardinalities), 1);
  check_form("2 a 1 b 1 c >= 2", FORM(linear32), 1);
  check_form("200000000000000000000 a 100000000000000000000 b 100000000000000000000 c "
             ">= 200000000000000000000",
             FORM(linear32), 1);
  check_form("2147483647 a 2147483646 b 1 c >= 2147483647", FORM(linear32), 1);
  check_form("2147483648 a 2147483647 b 1 c >= 2147483648", FORM(linear64), 1);
  check_form("9223372036854775807 a 9223372036854775806 b 1 c >= 9223372036854775807",
             FORM(linear64), 1);
  check_form("9223372036854775808 a 9223372036854775807 b 1 c >= 9223372036854775808",
             FORM(linear_big), 1);
}

static void wide_coefficients_do_not_hide_a_cardinality(void **state) {
  (void)state;
  check_form("4000000001 a 4000000002 b 4000000003 c >= 8000000000", FORM(cardinalities), 1);
  check_form("100000000000000000001 a 100000000000000000002 b >= 200000000000000000000",
             FORM(units), 2);
}

static void a_refutation_lasts(void **state) {
  (void)state;
  Fixture *fixture = fixture_new(2);
  assert_int_equal(solve(fixture), CDCL_SATISFIABLE);
  add(fixture, "1 a 1 b >= 3");
  assert_int_equal(solve(fixture), CDCL_UNSATISFIABLE);
  add(fixture, "1 a >= 1");
  assume(fixture, "~a");
  assert_int_equal(solve(fixture), CDCL_UNSATISFIABLE);
  fixture_delete(fixture);
}

static void a_failure_keeps_its_degree(void **state) {
  (void)state;
  Fixture *fixture = fixture_new(5);
  add(fixture, "1 a 1 b 1 c 1 d >= 3");
  assume(fixture, "~e");
  assume(fixture, "~a");
  assume(fixture, "~b");
  assume(fixture, "~c");
  assert_int_equal(solve(fixture), CDCL_ASSUMPTIONS_FAIL);
  const Row *failed = cdcl_failed(fixture->cdcl);
  assert_int_equal(failed->terms.size, 3);
  assert_int_equal(failed->degree, 2);
  assumptions_retract(&fixture->assumptions, variable_of(literal_named("a")));
  assumptions_retract(&fixture->assumptions, variable_of(literal_named("c")));
  assert_int_equal(solve(fixture), CDCL_SATISFIABLE);
  fixture_delete(fixture);
}

// Assuming ~e implies ~a, b and at last ~c, which was still free when the first row implied b.
static void a_false_assumption_is_explained_by_what_came_before_it(void **state) {
  (void)state;
  Fixture *fixture = fixture_new(7);
  add(fixture, "2 a 3 b 1 c 1 d >= 3");
  add(fixture, "1 e 1 ~a >= 1");
  add(fixture, "1 ~b 1 f >= 1");
  add(fixture, "1 ~b 1 g >= 1");
  add(fixture, "1 ~f 1 ~g 1 ~c >= 1");
  assume(fixture, "~e");
  assume(fixture, "~b");
  assert_int_equal(solve(fixture), CDCL_ASSUMPTIONS_FAIL);
  assert_int_equal(cdcl_failed(fixture->cdcl)->terms.size, 2);
  fixture_delete(fixture);
}

// Dividing the long row weakens its degree to 1 but leaves `a` near 40, and the conflict then
// multiplies it by 2^58.
static void a_narrowed_reason_does_not_overflow(void **state) {
  (void)state;
  enum { FILLERS = 40 };
  Fixture *fixture = fixture_new(4 + FILLERS);
  Inequality *inequality = &fixture->inequality;
  const int64_t filler = INT64_C(1) << 56;
  inequality->degree = integer_of(FILLERS * filler + 1);
  inequality_add(inequality, inequality->degree, literal_named("a"));
  inequality_add(inequality, integer_of(filler + 1), literal_named("b"));
  for (Variable variable = 4; variable < 4 + FILLERS; variable++)
    inequality_add(inequality, integer_of(filler), literal_of(variable, false));
  cdcl_add(fixture->cdcl, inequality);
  add(fixture, "288230376151711744 ~b 288230376151711743 c 1 d >= 288230376151711744");
  add(fixture, "1 a 1 ~c >= 1");
  assume(fixture, "~a");
  assert_int_equal(solve(fixture), CDCL_ASSUMPTIONS_FAIL);
  assert_row(cdcl_failed(fixture->cdcl), "1 a >= 1");
  fixture_delete(fixture);
}

static void probing_propagates_or_fixes(void **state) {
  (void)state;
  Fixture *fixture = fixture_new(5);
  add(fixture, "1 ~a 1 b >= 1");
  add(fixture, "3 ~b 2 c 1 d 1 e >= 3");
  add(fixture, "1 ~e 1 a >= 1");
  add(fixture, "1 ~e 1 ~c >= 1");
  const Literals implied = cdcl_probe(fixture->cdcl, literal_named("b"));
  assert_true(contains(implied, "c") && contains(implied, "~e") && contains(implied, "d"));
  assert_false(contains(implied, "a") || contains(implied, "~a"));
  assert_int_equal(cdcl_fixed(fixture->cdcl).size, 0);
  assert_int_equal(cdcl_probe(fixture->cdcl, literal_named("e")).size, 0);
  assert_true(contains(cdcl_fixed(fixture->cdcl), "~e"));
  fixture_delete(fixture);
}

// Neither the common divisor nor the degree at the start may change what an increase means.
static void a_bound_is_tightened_in_its_own_units(void **state) {
  (void)state;
  Fixture *fixture = fixture_new(3);
  Handle handle = 0;
  parse_inequality("10 a 20 b 40 c >= -5", &fixture->inequality);
  cdcl_replace_bound(fixture->cdcl, &handle, &fixture->inequality, 0);
  assume(fixture, "~c");
  cdcl_tighten(fixture->cdcl, handle, integer_of(35), 0);
  assert_int_equal(solve(fixture), CDCL_SATISFIABLE);
  cdcl_tighten(fixture->cdcl, handle, integer_of(1), 0);
  assert_int_equal(solve(fixture), CDCL_ASSUMPTIONS_FAIL);
  assumptions_clear(&fixture->assumptions);
  cdcl_tighten(fixture->cdcl, handle, integer_of(39), 0);
  assert_int_equal(solve(fixture), CDCL_SATISFIABLE);
  cdcl_tighten(fixture->cdcl, handle, integer_of(1), 0);
  assert_int_equal(solve(fixture), CDCL_UNSATISFIABLE);
  fixture_delete(fixture);
}

static Fixture *pigeonhole(uint32_t holes) {
  const uint32_t pigeons = holes + 1;
  Fixture *fixture = fixture_new(pigeons * holes);
  Inequality *inequality = &fixture->inequality;
  for (uint32_t pigeon = 0; pigeon < pigeons; pigeon++) {
    inequality->degree = integer_of(1);
    for (uint32_t hole = 0; hole < holes; hole++)
      inequality_add(inequality, integer_of(1), literal_of(pigeon * holes + hole, false));
    cdcl_add(fixture->cdcl, inequality);
  }
  for (uint32_t hole = 0; hole < holes; hole++) {
    inequality->degree = integer_of(-1);
    for (uint32_t pigeon = 0; pigeon < pigeons; pigeon++)
      inequality_subtract(inequality, integer_of(1), literal_of(pigeon * holes + hole, false));
    cdcl_add(fixture->cdcl, inequality);
  }
  return fixture;
}

// Clause learning alone would need billions.
static void pigeonhole_takes_few_conflicts(void **state) {
  (void)state;
  Fixture *fixture = pigeonhole(30);
  assert_int_equal(cdcl_solve(fixture->cdcl, &fixture->assumptions, (Budget){UINT64_MAX, 2000}),
                   CDCL_UNSATISFIABLE);
  fixture_delete(fixture);
}

static void a_budget_or_a_stop_pauses_the_search(void **state) {
  (void)state;
  Fixture *fixture = pigeonhole(10);
  assert_int_equal(cdcl_solve(fixture->cdcl, &fixture->assumptions, (Budget){UINT64_MAX, 2}),
                   CDCL_UNDECIDED);
  assert_int_equal(cdcl_solve(fixture->cdcl, &fixture->assumptions, (Budget){0, UINT64_MAX}),
                   CDCL_UNDECIDED);
  stop_request(&fixture->stop);
  assert_int_equal(solve(fixture), CDCL_UNDECIDED);
  assert_int_equal(cdcl_statistics(fixture->cdcl)->conflicts, 2);
  fixture_delete(fixture);
}

enum { LONG = 2000, TICKS_PER_VARIABLE = 200 };

static void add_terms(Fixture *fixture, int64_t coefficient, Variable first, Variable end) {
  for (Variable variable = first; variable < end; variable++)
    inequality_add(&fixture->inequality, integer_of(coefficient), literal_of(variable, false));
}

static void close_terms(Fixture *fixture, int64_t degree) {
  integer_add(&fixture->inequality.degree, integer_of(degree));
  cdcl_add(fixture->cdcl, &fixture->inequality);
}

static void assert_one_cheap_conflict(Fixture *fixture) {
  const Budget budget = {UINT64_MAX, 1};
  assert_int_equal(cdcl_solve(fixture->cdcl, &fixture->assumptions, budget), CDCL_UNDECIDED);
  const CdclStatistics *statistics = cdcl_statistics(fixture->cdcl);
  assert_int_equal(statistics->conflicts, 1);
  assert_in_range(statistics->ticks, 1, TICKS_PER_VARIABLE * cdcl_variable_count(fixture->cdcl));
  fixture_delete(fixture);
}

// The first cut is still violated a thousand levels further down.
static void falling_back_takes_linear_work(void **state) {
  (void)state;
  Fixture *fixture = fixture_new(2 * LONG);
  add_terms(fixture, 1, 0, 2 * LONG);
  close_terms(fixture, LONG);
  add_terms(fixture, -1, LONG, 2 * LONG);
  close_terms(fixture, -LONG / 2);
  assert_one_cheap_conflict(fixture);
}

// One decision makes a row imply every literal of a clause to be false.
static void a_long_reason_is_explained_once(void **state) {
  (void)state;
  Fixture *fixture = fixture_new(LONG + 1);
  cdcl_focus(fixture->cdcl, (Focus){.clauses_only = true});
  add_terms(fixture, LONG, 0, 1);
  add_terms(fixture, -1, 1, LONG + 1);
  close_terms(fixture, 0);
  add_terms(fixture, 1, 1, LONG + 1);
  close_terms(fixture, 1);
  assert_one_cheap_conflict(fixture);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_constraint_takes_its_cheapest_form),
      cmocka_unit_test(wide_coefficients_do_not_hide_a_cardinality),
      cmocka_unit_test(a_refutation_lasts),
      cmocka_unit_test(a_failure_keeps_its_degree),
      cmocka_unit_test(a_false_assumption_is_explained_by_what_came_before_it),
      cmocka_unit_test(a_narrowed_reason_does_not_overflow),
      cmocka_unit_test(probing_propagates_or_fixes),
      cmocka_unit_test(a_bound_is_tightened_in_its_own_units),
      cmocka_unit_test(pigeonhole_takes_few_conflicts),
      cmocka_unit_test(a_budget_or_a_stop_pauses_the_search),
      cmocka_unit_test(falling_back_takes_linear_work),
      cmocka_unit_test(a_long_reason_is_explained_once),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
