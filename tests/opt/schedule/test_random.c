// Compares the optimizer with brute force, in every mode, on small problems of every kind.
#include "opt/engines/lp/relaxation/counters.h"
#include "opt/engines/symmetry/detect.h"
#include "tests/support/audit.h"
#include "tests/support/brute_force.h"
#include "tests/support/coverage.h"
#include "tests/support/encodings.h"
#include "tests/support/generate.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"
#include "tests/support/spelt.h"

// Brute force costs far more than a run, so each problem is solved under several settings.
enum { RUNS_PER_MODE = 2, DENSE_RUNS_PER_MODE = 30 };

static Statistic totals[MAX_COUNTERS];
static uint64_t outcomes[OUTCOME_REJECTED + 1];
static Coverage coverages[MODE_HYBRID + 1];

static void assert_switches_hold(const Settings *settings, const CdclStatistics *did) {
  const Techniques *on = &settings->techniques;
  assert_true(settings->presolve || !did->presolve_ticks);
  assert_true(on->probing ||
              !(did->failed_literals + did->lifted_literals + did->equivalent_variables +
                did->hidden_literals + did->hidden_tautologies));
  assert_true(on->parity || !did->parity_clauses);
  assert_true(on->tightening || !(did->probed_coefficients + did->tightened_rows +
                                  did->divided_rows + did->lifted_rows + did->disaggregated_rows));
  assert_true(on->subsumption ||
              !(did->duplicate_rows + did->dominated_rows + did->subsumed + did->strengthened));
  assert_true(on->cardinality_recovery || !(did->recovered_cliques + did->merged_cliques +
                                            did->decoded_cliques + did->recovered_cardinalities));
  assert_true(on->vivification || !did->vivified);
  assert_true(on->dominance || !(did->dual_fixed + did->dominated_variables));
  assert_true(on->elimination || !did->eliminated);
  assert_true(on->blocked_clauses || !did->blocked);
}

static void tally(const Settings *settings, const Report *report) {
  assert_true(settings->totalizers || !report_statistic(report, "totalizer-variables"));
  assert_true(settings->core_minimization || !report_statistic(report, "minimized-core-literals"));
  assert_true((settings->lp && settings->first_order) ||
              !report_statistic(report, "first-order-steps"));
  assert_true(settings->mutation || !report_statistic(report, "mutation-ticks"));
  assert_true(settings->pump || !report_statistic(report, "pump-ticks"));
  assert_switches_hold(settings, &report->cdcl);
  coverage_note(&coverages[settings->mode], &settings->cdcl, &report->cdcl);
  outcomes[report->outcome]++;
  for (size_t i = 0; i < report->statistic_count; i++) {
    totals[i].name = report->statistics[i].name;
    totals[i].value += report->statistics[i].value;
  }
}

// Only a proof makes a late try of symmetry start the search afresh.
static void assert_same_without_proof(Run run, const Report *proved) {
  if (report_statistic(proved, "symmetry-restarts"))
    return;
  run.without_proof = true;
  Report report = audit_run(run);
  assert_int_equal(report.fingerprint, proved->fingerprint);
  assert_memory_equal(&report.cdcl, &proved->cdcl, sizeof report.cdcl);
  report_release(&report);
}

// The audit accepts only true solutions, and no final answer that is worse than the optimum.
static void compare_on(Random *random, Structure structure, uint32_t variables, bool interrupts) {
  bool planted[MAX_BRUTE_FORCE_VARIABLES];
  bool best[MAX_BRUTE_FORCE_VARIABLES];
  const bool plants = !one_in(random, 3);
  Problem problem = random_problem(random, structure, variables, plants, planted);
  const bool is_encoded =
      structure != STRUCTURE_DENSE && variables >= LEAST_ENCODED_VARIABLES && one_in(random, 3);
  if (is_encoded)
    add_encodings(random, &problem, plants ? planted : NULL);
  const bool satisfiable = brute_force(&problem, best);
  assert_true(satisfiable || !plants);
  Model *model = problem_to_model(&problem);
  const int runs = structure == STRUCTURE_DENSE ? DENSE_RUNS_PER_MODE : RUNS_PER_MODE;
  for (int i = 0; i < runs * (MODE_HYBRID + 1); i++) {
    Run run = {.problem = &problem,
               .model = model,
               .settings = random_settings(random, (Mode)(i / runs)),
               .witnesses = {satisfiable ? best : NULL}};
    // Presolve follows the first turn, which must not be the last.
    if (is_encoded && !one_in(random, 4))
      run.settings.slice_ticks = 1;
    if (interrupts && one_in(random, 2))
      run.settings.conflict_limit = random_below(random, 10);
    else if (interrupts)
      run.stop_at_event = random_between(random, 1, 8);
    Report report = audit_run(run);
    assert_true(interrupts || report_is_final(&report, &problem));
    if (i % 5 == 0)
      assert_same_without_proof(run, &report);
    tally(&run.settings, &report);
    report_release(&report);
  }
  model_delete(model);
  problem_release(&problem);
}

static void compare(Random *random, uint32_t variables, bool interrupts) {
  compare_on(random, (Structure)random_below(random, STRUCTURE_COUNT), variables, interrupts);
}

static void play_dense(Random *random) {
  compare_on(random, STRUCTURE_DENSE, random_between(random, 12, 14), false);
}

// The engines for integers come late in a round, so they get a start on the others.
static void play_integers(Random *random) {
  bool best[MAX_BRUTE_FORCE_VARIABLES];
  Problem problem = random_spelt_problem(random, random_between(random, 7, 15));
  const bool satisfiable = brute_force(&problem, best);
  Model *model = problem_to_model(&problem);
  for (Mode mode = 0; mode <= MODE_HYBRID; mode++) {
    Run run = {.problem = &problem,
               .model = model,
               .settings = random_settings(random, mode),
               .witnesses = {satisfiable ? best : NULL}};
    run.settings.slice_ticks = 1;
    run.settings.efforts[linear_index] = run.settings.efforts[core_guided_index] = 1;
    // With so little effort those two may only run when they are overdue.
    run.settings.longest_round = least_of(run.settings.longest_round, 100000);
    run.settings.presolve &= one_in(random, 2);
    Report report = audit_run(run);
    assert_true(report_is_final(&report, &problem));
    assert_true(run.settings.lazy_clauses || !report_statistic(&report, "lazy-conflicts"));
    assert_true(run.settings.integers || !report_statistic(&report, "lazy-bound-changes"));
    if (mode == MODE_LINEAR)
      assert_same_without_proof(run, &report);
    tally(&run.settings, &report);
    report_release(&report);
  }
  model_delete(model);
  problem_release(&problem);
}

// The searches leave the work to the relaxations.
static void play_relaxations(Random *random) {
  bool planted[MAX_BRUTE_FORCE_VARIABLES], best[MAX_BRUTE_FORCE_VARIABLES];
  Problem problem = random_problem(random, (Structure)random_below(random, STRUCTURE_COUNT),
                                   random_between(random, 10, 15), true, planted);
  if (one_in(random, 2))
    add_encodings(random, &problem, planted);
  assert_true(brute_force(&problem, best));
  Model *model = problem_to_model(&problem);
  for (int i = 0; i < RUNS_PER_MODE; i++) {
    Run run = {.problem = &problem,
               .model = model,
               .settings = random_settings(random, MODE_HYBRID),
               .witnesses = {best}};
    Settings *settings = &run.settings;
    settings->lp = settings->first_order = settings->presolve = true;
    settings->greedy = settings->local_search = settings->polish = false;
    settings->mutation = settings->pump = false;
    settings->slice_ticks = 1;
    settings->longest_round = 20000;
    settings->presolve_grant = 0;
    settings->lp_head_start = one_in(random, 2) ? 0 : 1000;
    settings->efforts[linear_index] = settings->efforts[core_guided_index] = 1;
    settings->efforts[lp_index] = one_in(random, 2) ? 1 : 100;
    settings->efforts[first_order_index] = 100;
    Report report = audit_run(run);
    assert_true(report_is_final(&report, &problem));
    if (!i)
      assert_same_without_proof(run, &report);
    tally(settings, &report);
    report_release(&report);
  }
  model_delete(model);
  problem_release(&problem);
}

// The searches leave the work to the heuristics.
static void play_heuristics(Random *random) {
  bool planted[MAX_BRUTE_FORCE_VARIABLES], best[MAX_BRUTE_FORCE_VARIABLES];
  const Structure structure =
      one_in(random, 2) ? STRUCTURE_CLAUSES : (Structure)random_below(random, STRUCTURE_COUNT);
  Problem problem =
      random_problem(random, structure, random_between(random, 10, 15), true, planted);
  assert_true(brute_force(&problem, best));
  Model *model = problem_to_model(&problem);
  Run run = {.problem = &problem,
             .model = model,
             .settings = random_settings(random, MODE_HYBRID),
             .witnesses = {best}};
  Settings *settings = &run.settings;
  settings->local_search = settings->neighbourhoods = settings->mutation = settings->pump = true;
  settings->lp = true;
  settings->greedy &= one_in(random, 2);
  settings->presolve &= one_in(random, 2);
  settings->slice_ticks = 1;
  settings->longest_round = 20000;
  settings->head_start = one_in(random, 2) ? 20000 : 200000;
  settings->efforts[linear_index] = settings->efforts[core_guided_index] = 1;
  Report report = audit_run(run);
  assert_true(report_is_final(&report, &problem));
  assert_same_without_proof(run, &report);
  tally(settings, &report);
  report_release(&report);
  model_delete(model);
  problem_release(&problem);
}

static void play_encoded_clique(Random *random) {
  bool planted[MAX_BRUTE_FORCE_VARIABLES], best[MAX_BRUTE_FORCE_VARIABLES];
  Problem problem = random_problem(random, one_in(random, 2) ? STRUCTURE_COVERING : STRUCTURE_MIXED,
                                   random_between(random, 8, 10), true, planted);
  add_encoded_clique(random, &problem);
  Run run = {.problem = &problem,
             .settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1)),
             .witnesses = {brute_force(&problem, best) ? best : NULL}};
  Model *model = problem_to_model(&problem);
  run.model = model;
  run.settings.slice_ticks = 1;
  Report report = audit_run(run);
  assert_true(report_is_final(&report, &problem));
  assert_same_without_proof(run, &report);
  tally(&run.settings, &report);
  report_release(&report);
  model_delete(model);
  problem_release(&problem);
}

static void play_tiny(Random *random) { compare(random, random_below(random, 7), false); }
static void play_small(Random *random) { compare(random, random_between(random, 7, 14), false); }
static void play_largest(Random *random) { compare(random, random_between(random, 15, 18), false); }
static void play_interrupted(Random *random) {
  compare(random, random_between(random, 6, 12), true);
}

static void tiny_problems_match_brute_force(void **state) {
  (void)state;
  play_rounds(1000, play_tiny);
}

static void small_problems_match_brute_force(void **state) {
  (void)state;
  play_rounds(1500, play_small);
}

static void the_largest_problems_match_brute_force(void **state) {
  (void)state;
  play_rounds(100, play_largest);
}

static void dense_problems_match_brute_force(void **state) {
  (void)state;
  play_rounds(24, play_dense);
}

static void problems_with_integers_match_brute_force(void **state) {
  (void)state;
  play_rounds(400, play_integers);
}

static void problems_left_to_the_relaxations_match_brute_force(void **state) {
  (void)state;
  play_rounds(300, play_relaxations);
}

static void problems_left_to_the_heuristics_match_brute_force(void **state) {
  (void)state;
  play_rounds(600, play_heuristics);
}

static void problems_with_an_encoded_clique_match_brute_force(void **state) {
  (void)state;
  play_rounds(300, play_encoded_clique);
}

static void interrupted_runs_claim_nothing_false(void **state) {
  (void)state;
  play_rounds(300, play_interrupted);
}

// These need a second question, and test_sequences asserts them.
static bool is_incremental(const char *name) {
  return strstr(name, "inherited") || strcmp(name, "given-solutions") == 0 ||
         strcmp(name, "reloads") == 0;
}

// test_encoding has the products and soft rows for the first, and test_out_of_memory the limits.
static bool needs_other_problems(const char *name) {
  return strcmp(name, "annealing-moves") == 0 || strcmp(name, "memory-reloads") == 0 ||
         strcmp(name, "local-search-alone-ticks") == 0;
}

// test_lp asserts the LP's, on problems where it does the work, test_sharing those of sharing,
// test_resolving those of later questions, and test_resume those of checkpoints.
static bool is_left_out(const char *name) {
#define IS_NAMED(field, label) strcmp(name, label) == 0 ||
  return LP_COUNTERS(IS_NAMED) REUSE_COUNTERS(IS_NAMED) RESUME_COUNTERS(IS_NAMED)
      IS_NAMED(, "mending-neighbourhoods")
          PARALLEL_COUNTERS(IS_NAMED)(strstr(name, "symmetr") && !can_detect_symmetries());
}

// A counter at 0 is a technique that the tests above did not reach.
static void every_counter_and_outcome_occurred(void **state) {
  (void)state;
  size_t idle = 0;
  assert_non_null(totals[0].name);
  for (size_t i = 0; i < MAX_COUNTERS && totals[i].name; i++) {
    if (!totals[i].value && !is_incremental(totals[i].name) &&
        !needs_other_problems(totals[i].name) && !is_left_out(totals[i].name)) {
      print_error("%s stayed at 0\n", totals[i].name);
      idle++;
    }
  }
  assert_int_equal(idle, 0);
  for (size_t outcome = 0; outcome < OUTCOME_REJECTED; outcome++)
    assert_true(outcomes[outcome] > 0);
}

static void every_strategy_fired_in_every_mode(void **state) {
  (void)state;
  assert_int_equal(coverage_gaps(&coverages[MODE_LINEAR], "linear mode") +
                       coverage_gaps(&coverages[MODE_CORE], "core mode") +
                       coverage_gaps(&coverages[MODE_HYBRID], "hybrid mode"),
                   0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(tiny_problems_match_brute_force),
      seeded_test(small_problems_match_brute_force),
      seeded_test(the_largest_problems_match_brute_force),
      seeded_test(dense_problems_match_brute_force),
      seeded_test(problems_with_integers_match_brute_force),
      seeded_test(problems_left_to_the_relaxations_match_brute_force),
      seeded_test(problems_left_to_the_heuristics_match_brute_force),
      seeded_test(problems_with_an_encoded_clique_match_brute_force),
      seeded_test(interrupted_runs_claim_nothing_false),
      cmocka_unit_test(every_counter_and_outcome_occurred),
      cmocka_unit_test(every_strategy_fired_in_every_mode),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
