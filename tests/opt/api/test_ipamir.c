// Tests IPAMIR, one promise at a time.
#include "include/ipamir.h"
#include "include/pbopt.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>
#include <sys/resource.h>

#include <cmocka.h>

enum { STOPPED = 0, FEASIBLE = 10, INFEASIBLE = 20, OPTIMAL = 30, FAILED = 40 };

#define ADD_CLAUSE(solver, ...) add_clause(solver, (const int32_t[]){__VA_ARGS__, 0})

static void add_clause(void *solver, const int32_t *literals) {
  do
    ipamir_add_hard(solver, *literals);
  while (*literals++);
}

static int new_solver(void **solver) {
  *solver = ipamir_init();
  return *solver == NULL;
}

static int release_solver(void **solver) {
  ipamir_release(*solver);
  return 0;
}

static void assert_optimum(void *solver, uint64_t cost) {
  assert_int_equal(ipamir_solve(solver), OPTIMAL);
  assert_int_equal(ipamir_val_obj(solver), cost);
}

static void assert_true_literal(void *solver, int32_t lit) {
  assert_int_equal(ipamir_val_lit(solver, lit), lit);
  assert_int_equal(ipamir_val_lit(solver, -lit), lit);
}

static void assert_no_solution(void *solver) {
  assert_int_equal(ipamir_val_obj(solver), 0);
  assert_int_equal(ipamir_val_lit(solver, 1), 0);
}

// Variable 1 costs 2, variable 2 costs 3, and one of them must be true.
static void *with_choice(void *solver) {
  ADD_CLAUSE(solver, 1, 2);
  ipamir_add_soft_lit(solver, 1, 2);
  ipamir_add_soft_lit(solver, 2, 3);
  return solver;
}

static void test_signature_and_null(void **state) {
  (void)state;
  assert_memory_equal(ipamir_signature(), "pbopt ", strlen("pbopt "));
  assert_string_equal(ipamir_signature() + strlen("pbopt "), pbopt_version());
  ipamir_release(NULL);
}

static void test_without_soft_literals_any_solution_is_optimal(void **state) {
  void *solver = *state;
  assert_optimum(solver, 0);
  ADD_CLAUSE(solver, -1);
  ADD_CLAUSE(solver, 1, 2, 2);
  assert_optimum(solver, 0);
  assert_true_literal(solver, -1);
  assert_true_literal(solver, 2);
}

static void test_empty_clause_is_final(void **state) {
  void *solver = with_choice(*state);
  ipamir_add_hard(solver, 0);
  assert_int_equal(ipamir_solve(solver), INFEASIBLE);
  assert_no_solution(solver);
  ipamir_add_soft_lit(solver, 1, 0);
  assert_int_equal(ipamir_solve(solver), INFEASIBLE);
}

static void test_a_second_weight_replaces_the_first(void **state) {
  void *solver = with_choice(*state);
  assert_optimum(solver, 2);
  assert_true_literal(solver, 1);
  ipamir_add_soft_lit(solver, 1, 5);
  assert_optimum(solver, 3);
  assert_true_literal(solver, -1);
  ipamir_add_soft_lit(solver, 2, 9);
  ipamir_add_soft_lit(solver, 2, 1);
  assert_optimum(solver, 1);
  ipamir_add_soft_lit(solver, 1, 0);
  ipamir_add_soft_lit(solver, 2, 0);
  ADD_CLAUSE(solver, 1);
  assert_optimum(solver, 0);
}

static void test_both_signs_may_be_soft(void **state) {
  void *solver = *state;
  ipamir_add_soft_lit(solver, 7, 5);
  ipamir_add_soft_lit(solver, -7, 3);
  assert_optimum(solver, 3);
  assert_true_literal(solver, -7);
  ipamir_add_soft_lit(solver, -7, 8);
  assert_optimum(solver, 5);
  ipamir_add_soft_lit(solver, 7, 8);
  assert_optimum(solver, 8);
}

static void test_assumptions_last_one_solve(void **state) {
  void *solver = with_choice(*state);
  ipamir_assume(solver, -1);
  ipamir_assume(solver, -9);
  assert_optimum(solver, 3);
  assert_true_literal(solver, -9);
  ipamir_assume(solver, -1);
  ipamir_assume(solver, -2);
  assert_int_equal(ipamir_solve(solver), INFEASIBLE);
  ipamir_assume(solver, 5);
  ipamir_assume(solver, -5);
  assert_int_equal(ipamir_solve(solver), INFEASIBLE);
  assert_optimum(solver, 2);
}

static void test_any_change_drops_the_solution(void **state) {
  void *solver = with_choice(*state);
  assert_no_solution(solver);
  assert_optimum(solver, 2);
  ipamir_assume(solver, 1);
  assert_no_solution(solver);
  assert_optimum(solver, 2);
  ipamir_add_soft_lit(solver, 1, 2);
  assert_no_solution(solver);
  assert_optimum(solver, 2);
  ipamir_add_hard(solver, 2);
  assert_no_solution(solver);
}

static void test_unknown_variables_have_no_value(void **state) {
  void *solver = with_choice(*state);
  assert_optimum(solver, 2);
  const int32_t strangers[] = {3, -3, 0, INT32_MAX, INT32_MIN};
  for (size_t i = 0; i < sizeof strangers / sizeof *strangers; i++)
    assert_int_equal(ipamir_val_lit(solver, strangers[i]), 0);
  assert_true_literal(solver, 1);
}

static long peak_kibibytes(void) {
  struct rusage usage;
  assert_int_equal(getrusage(RUSAGE_SELF, &usage), 0);
  return usage.ru_maxrss;
}

static void test_sparse_variables_take_little_memory(void **state) {
  void *solver = *state;
  const long before = peak_kibibytes();
  ADD_CLAUSE(solver, INT32_MAX, 1000000000);
  ipamir_add_soft_lit(solver, INT32_MAX, 4);
  ipamir_add_soft_lit(solver, 1000000000, 6);
  assert_optimum(solver, 4);
  ipamir_assume(solver, -INT32_MAX);
  assert_optimum(solver, 6);
  assert_true_literal(solver, -INT32_MAX);
  assert_in_range(peak_kibibytes() - before, 0, 100000);
}

static void test_costs_use_all_64_bits_and_no_more(void **state) {
  void *solver = with_choice(*state);
  ipamir_add_soft_lit(solver, 1, UINT64_MAX);
  ipamir_add_soft_lit(solver, 2, UINT64_MAX - 1);
  assert_optimum(solver, UINT64_MAX - 1);
  ADD_CLAUSE(solver, 1);
  assert_optimum(solver, UINT64_MAX);
  ipamir_add_soft_lit(solver, 2, 1);
  ADD_CLAUSE(solver, 2);
  assert_int_equal(ipamir_solve(solver), FAILED);
  assert_no_solution(solver);
  ipamir_add_soft_lit(solver, 1, UINT64_MAX - 1);
  assert_optimum(solver, UINT64_MAX);
}

static void test_an_open_clause_is_refused_until_closed(void **state) {
  void *solver = with_choice(*state);
  ipamir_add_hard(solver, -1);
  ipamir_assume(solver, -2);
  assert_int_equal(ipamir_solve(solver), FAILED);
  assert_no_solution(solver);
  ipamir_add_hard(solver, 0);
  assert_optimum(solver, 3);
}

static void add_soft(void *solver, int32_t lit) { ipamir_add_soft_lit(solver, lit, 1); }

static void test_a_bad_literal_fails_every_later_solve(void **state) {
  (void)state;
  const struct {
    void (*call)(void *solver, int32_t lit);
    int32_t lit;
  } faults[] = {{ipamir_add_hard, INT32_MIN},
                {add_soft, INT32_MIN},
                {add_soft, 0},
                {ipamir_assume, INT32_MIN},
                {ipamir_assume, 0}};
  for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
    void *solver = with_choice(ipamir_init());
    faults[i].call(solver, faults[i].lit);
    assert_int_equal(ipamir_solve(solver), FAILED);
    ADD_CLAUSE(solver, 1);
    assert_int_equal(ipamir_solve(solver), FAILED);
    ipamir_release(solver);
  }
}

static int count_down(void *state) {
  int *polls_left = state;
  return --*polls_left < 0;
}

static void test_terminate_is_asked_before_starting(void **state) {
  void *solver = with_choice(*state);
  int polls_left = 0;
  ipamir_set_terminate(solver, &polls_left, count_down);
  ipamir_assume(solver, -1);
  assert_int_equal(ipamir_solve(solver), STOPPED);
  assert_no_solution(solver);
  ipamir_set_terminate(solver, NULL, NULL);
  assert_optimum(solver, 2);
}

// The cheapest cover of a ring of an odd length takes just over half of its nodes.
enum { RING = 31, RING_COST = RING / 2 + 1 };

static void *new_ring(void) {
  void *solver = ipamir_init();
  for (int32_t node = 1; node <= RING; node++) {
    ADD_CLAUSE(solver, node, node % RING + 1);
    ipamir_add_soft_lit(solver, node, 1);
  }
  return solver;
}

static void assert_cover(void *solver) {
  uint64_t cost = 0;
  for (int32_t node = 1; node <= RING; node++) {
    assert_true(ipamir_val_lit(solver, node) > 0 || ipamir_val_lit(solver, node % RING + 1) > 0);
    cost += ipamir_val_lit(solver, node) > 0;
  }
  assert_int_equal(ipamir_val_obj(solver), cost);
}

// A stop at the very last poll must not be left over for the next solve either.
static void test_a_stop_at_any_poll_ends_only_that_solve(void **state) {
  (void)state;
  bool was_feasible = false;
  for (int polls = 0, polls_left = -1; polls_left < 0; polls++) {
    void *solver = new_ring();
    polls_left = polls;
    ipamir_set_terminate(solver, &polls_left, count_down);
    const int result = ipamir_solve(solver);
    was_feasible |= result == FEASIBLE;
    if (result == FEASIBLE || result == OPTIMAL)
      assert_cover(solver);
    else
      assert_int_equal(result, STOPPED);
    ipamir_set_terminate(solver, NULL, NULL);
    ipamir_add_soft_lit(solver, 1, polls % 2 ? 1 : 2);
    assert_optimum(solver, RING_COST);
    ipamir_release(solver);
  }
  assert_true(was_feasible);
}

#define WITH_SOLVER(test) cmocka_unit_test_setup_teardown(test, new_solver, release_solver)

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_signature_and_null),
      WITH_SOLVER(test_without_soft_literals_any_solution_is_optimal),
      WITH_SOLVER(test_empty_clause_is_final),
      WITH_SOLVER(test_a_second_weight_replaces_the_first),
      WITH_SOLVER(test_both_signs_may_be_soft),
      WITH_SOLVER(test_assumptions_last_one_solve),
      WITH_SOLVER(test_any_change_drops_the_solution),
      WITH_SOLVER(test_unknown_variables_have_no_value),
      WITH_SOLVER(test_sparse_variables_take_little_memory),
      WITH_SOLVER(test_costs_use_all_64_bits_and_no_more),
      WITH_SOLVER(test_an_open_clause_is_refused_until_closed),
      cmocka_unit_test(test_a_bad_literal_fails_every_later_solve),
      WITH_SOLVER(test_terminate_is_asked_before_starting),
      cmocka_unit_test(test_a_stop_at_any_poll_ends_only_that_solve),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
