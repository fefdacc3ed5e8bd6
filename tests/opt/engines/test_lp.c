// Gives the LP most of the time, and compares with brute force or with a search without it. Every
// run's proof is checked. Nearly parallel rows with wide coefficients mislead floating point.
#include "config.h"
#include "opt/engines/lp/relaxation/counters.h"
#include "tests/support/audit.h"
#include "tests/support/brute_force.h"
#include "tests/support/encodings.h"
#include "tests/support/generate.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"

enum { RUNS = 3, MOST_VARIABLES = 40 };
#ifdef HAVE_CLP
enum { HAS_CLP = 1 };
#else
enum { HAS_CLP = 0 };
#endif

#define NAME_OF(field, name) name,
static const char *const names[] = {LP_BINARY_COUNTERS(NAME_OF)};
static uint64_t totals[LENGTH(names)];

static Report run_with_lp(Random *random, const Problem *problem, const Model *model,
                          const bool *best) {
  Run run = {.problem = problem,
             .model = model,
             .settings = random_settings(random, MODE_HYBRID),
             .witnesses = {best}};
  run.settings.lp = true;
  run.settings.cuts = !one_in(random, 3);
  run.settings.neighbourhoods = true;
  run.settings.slice_ticks = random_between(random, 1, 300);
  run.settings.head_start = 0;
  run.settings.lp_head_start = UINT64_C(1) << random_between(random, 14, 24);
  Report report = audit_run(run);
  assert_true(report_is_final(&report, problem));
  assert_int_equal(report.solution != NULL, best != NULL);
  if (!report_statistic(&report, "lp-retries"))
    assert_int_equal(
        report_statistic(&report, "lp-clp-builds"),
        HAS_CLP && run.settings.simplex == SOLVER_CLP ? report_statistic(&report, "lp-builds") : 0);
  for (size_t i = 0; i < LENGTH(names); i++)
    totals[i] += report_statistic(&report, names[i]);
  return report;
}

static uint64_t tree_conclusions;

// The proof may then conclude with the tree's bound.
static void stop_midway(Random *random, const Problem *problem, const Model *model,
                        const bool *best) {
  Run run = {
      .problem = problem, .model = model, .settings = default_settings(), .witnesses = {best}};
  run.settings.cuts = run.settings.first_order = false;
  run.settings.slice_ticks = 1;
  run.settings.lp_head_start = UINT64_C(1) << 24;
  run.stop_at_event = random_between(random, 4, 20);
  Report report = audit_run(run);
  tree_conclusions +=
      !report_is_final(&report, problem) && report_statistic(&report, "tree-bounds");
  report_release(&report);
}

// The audit accepts no final answer that is worse than `best`. Releases the problem.
static void compare(Random *random, Problem *problem, const bool *best) {
  Model *model = problem_to_model(problem);
  for (int i = 0; i < RUNS; i++) {
    Report report = run_with_lp(random, problem, model, best);
    report_release(&report);
  }
  stop_midway(random, problem, model, best);
  model_delete(model);
  problem_release(problem);
}

static void compare_with_brute_force(Random *random, Problem *problem) {
  bool best[MAX_BRUTE_FORCE_VARIABLES];
  compare(random, problem, brute_force(problem, best) ? best : NULL);
}

static void set_small_costs(Random *random, Problem *problem) {
  FOR_EACH (term, problem->objective.terms)
    mpz_set_si(term->coefficient,
               mpz_sgn(term->coefficient) * (long)random_between(random, 1, 200));
}

static void play_small(Random *random) {
  bool planted[MAX_BRUTE_FORCE_VARIABLES];
  Problem problem = random_problem(random, (Structure)random_below(random, STRUCTURE_COUNT),
                                   random_between(random, 8, 14), !one_in(random, 3), planted);
  compare_with_brute_force(random, &problem);
}

// Each row is one direction times 2^bits, plus small numbers that alone decide what holds.
static void add_parallel_rows(Random *random, Problem *problem, const bool *anchor, uint32_t bits) {
  uint32_t direction[MAX_BRUTE_FORCE_VARIABLES] = {0};
  for (Variable variable = 0; variable < problem->variables; variable++)
    direction[variable] = random_between(random, 1, 3);
  const uint32_t noise = UINT32_C(1) << random_between(random, 2, bits - 20 < 30 ? bits - 20 : 30);
  for (uint32_t rows = random_between(random, 2, 6); rows; rows--) {
    PlainRow row = {.relation = rows & 1 ? RELATION_AT_LEAST : RELATION_AT_MOST};
    sum_initialise(&row.sum);
    for (Variable variable = 0; variable < problem->variables; variable++) {
      mpz_ptr coefficient = sum_append(&row.sum, literal_of(variable, false));
      mpz_set_ui(coefficient, direction[variable]);
      mpz_mul_2exp(coefficient, coefficient, bits);
      mpz_add_ui(coefficient, coefficient, random_below(random, noise));
    }
    mpz_t value;
    mpz_init(value);
    sum_evaluate(&row.sum, anchor, value);
    mpz_ui_sub(row.sum.constant, random_below(random, 3), value);
    mpz_sub_ui(row.sum.constant, row.sum.constant, 1);
    mpz_clear(value);
    VECTOR_PUSH(problem->conditions, row);
  }
}

static void play_parallel(Random *random) {
  static const uint32_t widths[] = {24, 37, 37, 53, 53};
  bool planted[MAX_BRUTE_FORCE_VARIABLES];
  Problem problem =
      random_problem(random, STRUCTURE_COVERING, random_between(random, 8, 13), true, planted);
  if (!one_in(random, 4))
    set_small_costs(random, &problem);
  add_parallel_rows(random, &problem, planted, RANDOM_ITEM(random, widths));
  compare_with_brute_force(random, &problem);
}

// The answer without the LP has its own checked proof.
static void compare_with_plain_search(Random *random, Problem *problem) {
  set_small_costs(random, problem);
  Model *model = problem_to_model(problem);
  Run run = {.problem = problem, .model = model, .settings = default_settings()};
  run.settings.lp = false;
  Report reference = audit_run(run);
  assert_true(report_is_final(&reference, problem));
  model_delete(model);
  compare(random, problem, reference.solution);
  report_release(&reference);
}

// Large enough for a tree.
static void play_larger(Random *random) {
  static const Structure structures[] = {STRUCTURE_CLIQUES, STRUCTURE_KNAPSACK, STRUCTURE_CHOICES,
                                         STRUCTURE_COVERING, STRUCTURE_MIXED};
  bool planted[MOST_VARIABLES];
  Problem problem = random_problem(random, RANDOM_ITEM(random, structures),
                                   random_between(random, 22, MOST_VARIABLES), true, planted);
  compare_with_plain_search(random, &problem);
}

// Each variable is a set of items. The first ones hold one item each, so there is a solution.
static void play_partitioning(Random *random) {
  bool planted[MOST_VARIABLES];
  Problem problem = random_problem(random, STRUCTURE_COVERING,
                                   random_between(random, 30, MOST_VARIABLES), true, planted);
  const uint32_t items = random_between(random, 7, 11);
  while (problem.conditions.size)
    sum_release(&VECTOR_POP(problem.conditions).sum);
  for (Variable item = 0; item < items; item++) {
    Sum *sum = problem_add_clause(&problem);
    VECTOR_LAST(problem.conditions).relation = RELATION_EQUAL;
    for (Variable set = 0; set < problem.variables; set++)
      if (set < items ? set == item : one_in(random, 3))
        sum_append(sum, literal_of(set, false));
  }
  compare_with_plain_search(random, &problem);
}

static void play_quadratic(Random *random) {
  static const Structure structures[] = {STRUCTURE_KNAPSACK, STRUCTURE_CHOICES,
                                         STRUCTURE_CARDINALITY};
  bool planted[MOST_VARIABLES];
  Problem problem = random_problem(random, RANDOM_ITEM(random, structures),
                                   random_between(random, 8, 12), true, planted);
  add_products(random, &problem, random_between(random, 6, MOST_VARIABLES - 12));
  compare_with_plain_search(random, &problem);
}

static void linearised_products_match_the_search_without_lp(void **state) {
  (void)state;
  play_rounds(200, play_quadratic);
}

static void set_partitioning_matches_the_search_without_lp(void **state) {
  (void)state;
  play_rounds(100, play_partitioning);
}

static void small_problems_match_brute_force(void **state) {
  (void)state;
  play_rounds(600, play_small);
}

static void nearly_parallel_rows_match_brute_force(void **state) {
  (void)state;
  play_rounds(400, play_parallel);
}

static void larger_problems_match_the_search_without_lp(void **state) {
  (void)state;
  play_rounds(150, play_larger);
}

// In the first two a decision came before the root had propagated. In the others Clp went round
// without a pivot.
static void rounds_that_once_failed_pass(void **state) {
  (void)state;
  play_small(&(Random){5000628});
  play_parallel(&(Random){5000355});
  play_parallel(&(Random){5002906});
  play_parallel(&(Random){7000810});
}

// A solver fails or errs too seldom to count on; test_lp_engine makes it.
static bool is_due(const char *counter) {
  if (strcmp(counter, "lp-clp-builds") == 0)
    return HAS_CLP;
  return strcmp(counter, "lp-retries") != 0 && strcmp(counter, "lp-unconfirmed") != 0;
}

static void every_counter_fired(void **state) {
  (void)state;
  size_t wrong = 0;
  for (size_t i = 0; i < LENGTH(names); i++) {
    if (!totals[i] && is_due(names[i])) {
      print_error("%s is 0\n", names[i]);
      wrong++;
    }
  }
  assert_int_equal(wrong, 0);
  assert_true(tree_conclusions > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(small_problems_match_brute_force),
      seeded_test(nearly_parallel_rows_match_brute_force),
      seeded_test(larger_problems_match_the_search_without_lp),
      seeded_test(set_partitioning_matches_the_search_without_lp),
      seeded_test(linearised_products_match_the_search_without_lp),
      cmocka_unit_test(rounds_that_once_failed_pass),
      cmocka_unit_test(every_counter_fired),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
