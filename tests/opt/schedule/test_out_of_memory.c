// Runs out of memory at all kinds of points. What the solver then says must be true, it must give
// the full answer once it has room, and it must leak nothing.
#include "opt/api/solver.h"
#include "tests/support/client.h"
#include "tests/support/rounds.h"
#include "tests/support/sequence.h"

#include <stdio.h>

static SequenceTally tally;
static uint64_t answers_after_retreats, ticks_without_cdcl;

// The option counts in MiB, which is far too coarse here.
static void leave_room(PboptSolver *solver, size_t bytes) {
  solver->memory.limit = solver->memory.used + bytes;
}

static size_t random_room(Random *random, uint32_t bits) {
  return random_below(random, UINT32_C(1) << random_between(random, 4, bits));
}

static void play_sequence(Random *random) {
  const Structure structure = (Structure)random_below(random, STRUCTURE_DENSE + 1);
  const uint32_t variables = random_between(random, 4, 8);
  Sequence sequence;
  sequence_begin(&sequence, random, &tally, structure, variables);
  for (uint32_t left = random_below(random, 2 * variables); left; left--)
    sequence_add_hard(&sequence);
  for (int step = 0; step < 16; step++) {
    leave_room(sequence.solver, random_room(random, 11));
    if (one_in(random, 2))
      sequence_change(&sequence);
    leave_room(sequence.solver, random_room(random, 16));
    sequence_solve(&sequence);
    if (one_in(random, 3)) {
      sequence.solver->memory.limit = 0;
      sequence_solve_fully(&sequence);
      assert_true(oracle_is_answered(&sequence.oracle, sequence.solver));
    }
  }
  ticks_without_cdcl += sequence.solver->totals.loop.ticks_without_cdcl;
  sequence_end(&sequence);
}

static void starved_sequences_match_brute_force(void **state) {
  (void)state;
  play_rounds(600, play_sequence);
  assert_true(tally.starved_calls && tally.starved_solves && tally.starved_solutions);
  assert_true(ticks_without_cdcl);
}

// Gives one solver a little more room each time, so that the failure moves through the search.
static void play_sweep(Random *random) {
  const Structure structure = (Structure)random_below(random, STRUCTURE_DENSE + 1);
  Sequence sequence;
  sequence_begin(&sequence, random, &tally, structure, 8);
  for (uint32_t left = structure == STRUCTURE_DENSE ? 30 : 8; left; left--)
    sequence_add_hard(&sequence);
  PboptSolver *solver = sequence.solver;
  uint64_t retreats = 0;
  for (size_t room = 0; !oracle_is_answered(&sequence.oracle, solver);) {
    room += random_between(random, 1, 300);
    leave_room(solver, room);
    const uint64_t before = solver->totals.loop.retreats;
    sequence_solve_fully(&sequence);
    retreats = solver->totals.loop.retreats - before;
  }
  answers_after_retreats += retreats > 0;
  sequence_end(&sequence);
}

static void a_search_may_fail_at_any_point(void **state) {
  (void)state;
  play_rounds(120, play_sweep);
  assert_true(answers_after_retreats);
}

#define BIG "100000000000000000000000000000000000000"

static void a_failed_read_leaves_the_solver_empty(void **state) {
  (void)state;
  static const char *const files[][2] = {
      {"max: +" BIG "1 x9 x2 -3 x2 -" BIG " ;\n@a +" BIG " x2 -" BIG "1 x5 != -1 ;\n",
       "899999999999999999999999999999999999998"},
      {"soft: " BIG "0 ;\n[" BIG "] +1 a +1 b >= 2 ;\n[7] +1 a b <= 0 ;\n", "7"},
      {"h 1 2 0\n" BIG " -1 0\n5 -2 0\n", "5"},
      {"p wcnf 2 3 " BIG "\n" BIG " 1 2 0\n4 -1 0\n5 -2 0\n", "4"}};
  for (size_t i = 0; i < LENGTH(files); i++) {
    PboptSolver *solver = pbopt_new();
    const size_t empty = solver->memory.used;
    size_t failures = 0;
    PboptResult result = PBOPT_OK;
    for (size_t room = 0;; room += 8 + room / 16, failures++) {
      leave_room(solver, room);
      result = client_read(solver, files[i][0]);
      if (result != PBOPT_SYSTEM_ERROR)
        break;
      assert_non_null(strstr(pbopt_error_message(solver), "out of memory"));
      assert_int_equal(pbopt_variable_count(solver), 0);
      assert_int_equal(solver->memory.used, empty);
    }
    assert_int_equal(result, PBOPT_OK);
    assert_true(failures > 0);
    solver->memory.limit = 0;
    assert_int_equal(pbopt_solve(solver), PBOPT_OK);
    assert_string_equal(pbopt_objective_text(solver), files[i][1]);
    pbopt_delete(solver);
  }
}

static void count_warning(void *state, const char *message) {
  assert_non_null(strstr(message, "out of memory under the memory limit"));
  ++*(int *)state;
}

// Covers the edges of a path, for which every second vertex is enough.
static void the_option_limits_a_large_problem(void **state) {
  (void)state;
  enum { VERTICES = 20000 };
  PboptSolver *solver = pbopt_new();
  int warnings = 0;
  pbopt_set_warning_callback(solver, count_warning, &warnings);
  assert_int_equal(pbopt_add_variables(solver, VERTICES), PBOPT_OK);
  for (int32_t vertex = 1; vertex <= VERTICES; vertex++) {
    assert_int_equal(
        pbopt_add_soft_constraint(solver, &(PboptTerm){1, vertex}, 1, PBOPT_AT_MOST, 0, 1),
        PBOPT_OK);
    if (vertex < VERTICES)
      assert_int_equal(pbopt_add_clause(solver, (int32_t[]){vertex, vertex + 1}, 2), PBOPT_OK);
  }
  // The searches that need least would take ages.
  solver->settings.stalling_ticks = 1000;
  assert_int_equal(pbopt_set_option(solver, "conflict-limit", "1000"), PBOPT_OK);
  for (int mib = 1; pbopt_status(solver) != PBOPT_OPTIMUM; mib += 1 + mib / 2) {
    char value[16];
    snprintf(value, sizeof value, "%d", mib);
    assert_int_equal(pbopt_set_option(solver, "memory", value), PBOPT_OK);
    assert_true(mib < 1000);
    if (pbopt_solve(solver) == PBOPT_SYSTEM_ERROR)
      count_warning(&warnings, pbopt_error_message(solver));
    for (int32_t vertex = 1; pbopt_objective_text(solver) && vertex < VERTICES; vertex++)
      assert_true(pbopt_variable_value(solver, vertex) || pbopt_variable_value(solver, vertex + 1));
  }
  assert_true(warnings > 1);
  assert_string_equal(pbopt_objective_text(solver), "10000");
  pbopt_delete(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(starved_sequences_match_brute_force),
                                     seeded_test(a_search_may_fail_at_any_point),
                                     cmocka_unit_test(a_failed_read_leaves_the_solver_empty),
                                     cmocka_unit_test(the_option_limits_a_large_problem)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
