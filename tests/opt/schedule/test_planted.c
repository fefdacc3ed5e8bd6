// Checks the optimizer beyond the reach of brute force, on problems with a planted solution.
#include "opt/engines/symmetry/detect.h"
#include "tests/support/audit.h"
#include "tests/support/coverage.h"
#include "tests/support/generate.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"
#include "tests/support/symmetric.h"

enum { MAX_PLANTED_VARIABLES = 400, MODES = MODE_HYBRID + 1 };

typedef struct {
  Problem problem;
  Model *model;
  bool planted[MAX_PLANTED_VARIABLES];
} Instance;

static uint64_t checked_rows;
static uint64_t agreements;
static Coverage coverage;

static Instance instance_of(Random *random, Structure structure, uint32_t fewest, uint32_t most) {
  Instance instance = {0};
  const uint32_t variables = random_between(random, fewest, most);
  instance.problem = random_problem(random, structure, variables, true, instance.planted);
  instance.model = problem_to_model(&instance.problem);
  return instance;
}

static Instance random_instance(Random *random, uint32_t fewest, uint32_t most) {
  return instance_of(random, (Structure)random_below(random, STRUCTURE_COUNT), fewest, most);
}

static void instance_release(Instance *instance) {
  model_delete(instance->model);
  problem_release(&instance->problem);
}

static Run random_run(Random *random, const Instance *instance, Mode mode, uint64_t conflicts) {
  Run run = {.problem = &instance->problem,
             .model = instance->model,
             .settings = random_settings(random, mode),
             .witnesses = {instance->planted}};
  run.settings.conflict_limit = conflicts;
  return run;
}

// Whether the first solution is better than the second, where either may be missing.
static bool is_better(const Problem *problem, const bool *first, const bool *second) {
  if (!first || !second)
    return first != NULL;
  mpz_t values[2];
  mpz_inits(values[0], values[1], NULL);
  sum_evaluate(&problem->objective, first, values[0]);
  sum_evaluate(&problem->objective, second, values[1]);
  const bool better = problem_prefers(problem, values[0], values[1]);
  mpz_clears(values[0], values[1], NULL);
  return better;
}

// The planted solution is soon beaten, so the best of the earlier runs is a witness too.
static void solve_in_every_mode(Random *random, Instance instance, uint64_t conflicts) {
  const Problem *problem = &instance.problem;
  Report reports[MODES];
  const bool *best = NULL;
  const uint32_t first_mode = random_below(random, MODES);
  for (uint32_t i = 0; i < MODES; i++) {
    Run run = random_run(random, &instance, (Mode)((first_mode + i) % MODES), conflicts);
    run.witnesses[1] = best;
    reports[i] = audit_run(run);
    coverage_note(&coverage, &run.settings.cdcl, &reports[i].cdcl);
    checked_rows += reports[i].checked_rows;
    if (is_better(problem, reports[i].solution, best))
      best = reports[i].solution;
  }
  size_t optima = 0;
  for (size_t i = 0; i < MODES; i++) {
    if (reports[i].outcome == OUTCOME_OPTIMUM) {
      assert_false(is_better(problem, best, reports[i].solution));
      optima++;
    }
  }
  agreements += optima == MODES;
  for (size_t i = 0; i < MODES; i++)
    report_release(&reports[i]);
  instance_release(&instance);
}

static void play_medium(Random *random) {
  solve_in_every_mode(random, random_instance(random, 30, 70), 1500);
}

static void play_large(Random *random) {
  solve_in_every_mode(random, random_instance(random, 70, MAX_PLANTED_VARIABLES), 3000);
}

static void play_dense(Random *random) {
  solve_in_every_mode(random, instance_of(random, STRUCTURE_DENSE, 19, 26), 200);
}

static void play_twice(Random *random) {
  Instance instance = random_instance(random, 50, 150);
  const Mode mode = (Mode)random_below(random, MODES);
  const Run run = random_run(random, &instance, mode, 500);
  Report first = audit_run(run);
  Report second = audit_run(run);
  assert_int_equal(first.outcome, second.outcome);
  assert_int_equal(first.fingerprint, second.fingerprint);
  for (size_t i = 0; i < first.statistic_count; i++)
    assert_int_equal(first.statistics[i].value, second.statistics[i].value);
  report_release(&first);
  report_release(&second);
  instance_release(&instance);
}

static struct { uint64_t checked_rows, moved_witnesses, clauses; } broken;

// Dominance would end the audit of rows, and heuristics would soon beat the witness.
static void play_symmetric(Random *random) {
  _Static_assert((int)MAX_SYMMETRIC_VARIABLES <= (int)MAX_PLANTED_VARIABLES, "it must fit");
  Instance instance = {0};
  instance.problem = symmetric_problem(random, instance.planted);
  instance.model = problem_to_model(&instance.problem);
  Run run = random_run(random, &instance, (Mode)random_below(random, MODES), 400);
  run.settings.techniques.dominance = run.settings.local_search = false;
  run.settings.greedy = run.settings.neighbourhoods = false;
  run.settings.slice_ticks = random_between(random, 1, 2000);
  Report report = audit_run(run);
  broken.checked_rows += report.checked_after_breaking;
  broken.clauses += report_statistic(&report, "symmetry-clauses");
  broken.moved_witnesses += report.moved_witnesses;
  report_release(&report);
  instance_release(&instance);
}

static void no_row_cuts_off_the_leader_of_a_better_orbit(void **state) {
  (void)state;
  if (!can_detect_symmetries())
    skip();
  play_rounds(80, play_symmetric);
  assert_true(broken.checked_rows > 2000);
  assert_true(broken.moved_witnesses > 20);
  assert_true(broken.clauses > 2000);
}

static void modes_agree_on_the_optimum(void **state) {
  (void)state;
  play_rounds(60, play_medium);
  assert_true(agreements > 0);
}

static void no_derived_row_cuts_off_a_better_solution(void **state) {
  (void)state;
  checked_rows = 0;
  play_rounds(12, play_large);
  assert_true(checked_rows > 1000);
}

// Many short runs full of conflicts, so that each strategy gets its turn.
static void no_strategy_cuts_off_a_better_solution(void **state) {
  (void)state;
  checked_rows = 0;
  play_rounds(120, play_dense);
  assert_true(checked_rows > 1000);
}

static void the_same_seed_repeats_the_run(void **state) {
  (void)state;
  play_rounds(16, play_twice);
}

static void every_strategy_fired(void **state) {
  (void)state;
  assert_int_equal(coverage_gaps(&coverage, "planted problems"), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(modes_agree_on_the_optimum),
      seeded_test(no_derived_row_cuts_off_a_better_solution),
      seeded_test(no_strategy_cuts_off_a_better_solution),
      seeded_test(no_row_cuts_off_the_leader_of_a_better_orbit),
      seeded_test(the_same_seed_repeats_the_run),
      cmocka_unit_test(every_strategy_fired),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
