// Checkpoints through the API, where memory runs out and where later solves ask other questions.
#include "opt/api/solver.h"
#include "tests/support/brute_force.h"
#include "tests/support/client.h"
#include "tests/support/generate.h"
#include "tests/support/rounds.h"

#include <stdio.h>
#include <unistd.h>

static char folder[PATH_MAX], path[sizeof folder + sizeof "/checkpoint"];
static uint64_t resumed_constraints, retreats;

static void assert_solves(PboptSolver *solver, const Problem *problem) {
  bool best[MAX_BRUTE_FORCE_VARIABLES], found[MAX_BRUTE_FORCE_VARIABLES];
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  if (!brute_force(problem, best)) {
    assert_int_equal(pbopt_status(solver), PBOPT_UNSATISFIABLE);
    return;
  }
  assert_int_equal(pbopt_status(solver),
                   problem->goal == GOAL_DECIDE ? PBOPT_SATISFIABLE : PBOPT_OPTIMUM);
  for (uint32_t i = 0; i < problem->variables; i++)
    found[i] = pbopt_variable_value(solver, (int32_t)i + 1);
  mpz_t values[2];
  mpz_inits(values[0], values[1], NULL);
  sum_evaluate(&problem->objective, best, values[0]);
  sum_evaluate(&problem->objective, found, values[1]);
  assert_true(problem_holds(problem, found) && !problem_prefers(problem, values[0], values[1]));
  mpz_clears(values[0], values[1], NULL);
}

static PboptSolver *solver_with_checkpoint(const Problem *problem) {
  PboptSolver *solver = client_load(problem);
  solver->settings.greedy = solver->settings.local_search = solver->settings.lp = false;
  solver->settings.slice_ticks = 100;
  solver->settings.overdraft_bytes = 0;
  assert_int_equal(pbopt_set_checkpoint(solver, path), PBOPT_OK);
  return solver;
}

// Returns whether memory sufficed.
static bool run_within(const Problem *problem, uint64_t conflicts, size_t bytes) {
  PboptSolver *solver = solver_with_checkpoint(problem);
  solver->settings.conflict_limit = conflicts;
  solver->memory.limit = solver->memory.used + bytes;
  const PboptResult result = pbopt_solve(solver);
  const bool ran_out = solver->memory.ran_out;
  assert_true(result == PBOPT_OK || (result == PBOPT_SYSTEM_ERROR && ran_out));
  assert_false(pbopt_has_checkpoint_failed(solver));
  retreats += client_statistic(solver, "memory-reloads");
  pbopt_delete(solver);
  return !ran_out;
}

// What was resumed only holds for the best solutions of the first question.
static void ask_for_the_opposite(PboptSolver *solver, Problem *problem) {
  problem->goal = problem->goal == GOAL_MINIMISE ? GOAL_MAXIMISE : GOAL_MINIMISE;
  assert_int_equal(client_set_objective(solver, problem->goal, &problem->objective), PBOPT_OK);
  assert_int_equal(pbopt_solve(solver), PBOPT_BAD_INPUT);
  assert_non_null(strstr(pbopt_error_message(solver), "another instance"));
  assert_int_equal(pbopt_set_checkpoint(solver, NULL), PBOPT_OK);
  assert_solves(solver, problem);
  assert_false(pbopt_has_resumed(solver));
}

static void play(Random *random) {
  bool planted[MAX_BRUTE_FORCE_VARIABLES];
  const Structure structure =
      one_in(random, 2) ? STRUCTURE_DENSE : (Structure)random_below(random, STRUCTURE_COUNT);
  Problem problem = random_problem(random, structure, 11, true, planted);
  assert_true(run_within(&problem, random_between(random, 1, 8), SIZE_MAX / 2));
  for (size_t bytes = random_between(random, 1, 4000); !run_within(&problem, 12, bytes);)
    bytes += bytes / 8 + 200;
  PboptSolver *solver = solver_with_checkpoint(&problem);
  assert_solves(solver, &problem);
  assert_true(pbopt_has_resumed(solver));
  resumed_constraints += client_statistic(solver, "resumed-constraints");
  if (problem.goal != GOAL_DECIDE && !one_in(random, 4)) {
    ask_for_the_opposite(solver, &problem);
  } else {
    assert_solves(solver, &problem);
    assert_true(pbopt_has_resumed(solver));
  }
  pbopt_delete(solver);
  problem_release(&problem);
  assert_int_equal(unlink(path), 0);
}

static void resumed_solves_match_brute_force(void **state) {
  (void)state;
  const char *temporary = getenv("TMPDIR");
  snprintf(folder, sizeof folder, "%s/pbopt-XXXXXX", temporary ? temporary : "/tmp");
  assert_non_null(mkdtemp(folder));
  snprintf(path, sizeof path, "%s/checkpoint", folder);
  play_rounds(60, play);
  assert_int_equal(rmdir(folder), 0);
  assert_true(resumed_constraints > 0);
  assert_true(retreats > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(resumed_solves_match_brute_force)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
