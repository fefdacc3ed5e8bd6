// Listings, lexicographic optima and fronts of 0/1 problems, against brute force, while the
// reductions that lose solutions are at work.
#include "config.h"

#include "opt/api/solver.h"
#include "tests/support/census.h"
#include "tests/support/client.h"
#include "tests/support/counters.h"
#include "tests/support/generate.h"
#include "tests/support/rounds.h"

#define OK(call) assert_int_equal(call, PBOPT_OK)

enum { LATER = 2, MOST_SOFT = 4 };

typedef struct {
  Problem problem;
  PlainRow softs[MOST_SOFT];
  int64_t weights[MOST_SOFT];
  uint32_t soft_count, later_count;
  PboptTerm later[LATER][CENSUS_VARIABLES];
  Census census;
} Case;

static struct {
  const char *name;
  uint64_t total;
} reductions[] = {{"symmetry-clauses", 0}, {"dual-fixed", 0}, {"eliminated-variables", 0}};

static void score_first(const Case *given, const bool *values, Rational *score) {
  mpz_t total;
  mpz_init(total);
  if (given->problem.goal != GOAL_DECIDE)
    sum_evaluate(&given->problem.objective, values, total);
  for (uint32_t i = 0; i < given->soft_count; i++)
    if (!condition_holds(&given->softs[i], values))
      (given->problem.goal == GOAL_MAXIMISE ? mpz_sub_ui : mpz_add_ui)(
          total, total, (unsigned long)given->weights[i]);
  char *text = mpz_get_str(NULL, 10, total);
  assert_true(rational_parse(score, text, strlen(text)));
  free(text);
  mpz_clear(total);
}

static bool evaluate(const void *state, const Rational *point, Rational *scores) {
  const Case *given = state;
  bool values[CENSUS_VARIABLES] = {0};
  for (Variable i = 0; i < given->problem.variables; i++)
    values[i] = !rational_is_zero(point[i]);
  if (!problem_holds(&given->problem, values))
    return false;
  score_first(given, values, scores);
  for (uint32_t level = 0; level < given->later_count; level++)
    for (Variable i = 0; i < given->problem.variables; i++)
      rational_add(&scores[level + 1],
                   rational_of(integer_of(values[i] * given->later[level][i].coefficient)));
  return true;
}

static void count_solutions(Case *given) {
  for (uint32_t bits = 0; !(bits >> given->problem.variables); bits++) {
    Rational point[CENSUS_VARIABLES];
    Specimen specimen = {0};
    for (Variable i = 0; i < CENSUS_VARIABLES; i++)
      point[i] = rational_of(integer_of(specimen.values[i] = bits >> i & 1));
    if (evaluate(given, point, specimen.scores))
      VECTOR_PUSH(given->census.specimens, specimen);
  }
}

// With few different costs, so that there are ties and symmetries.
static void add_later_objective(Case *given, Random *random, PboptSolver *solver) {
  PboptTerm *terms = given->later[given->later_count++];
  const uint32_t costs = one_in(random, 2) ? 2 : 9;
  for (Variable i = 0; i < given->problem.variables; i++)
    terms[i] = (PboptTerm){random_below(random, costs), (int32_t)i + 1};
  const bool maximise = given->census.maximises[given->later_count] = one_in(random, 2);
  OK(pbopt_add_objective(solver, maximise ? PBOPT_MAXIMIZE : PBOPT_MINIMIZE, terms,
                         given->problem.variables, 0));
}

static void add_soft_rows(Case *given, Random *random, PboptSolver *solver, const bool *anchor) {
  mpz_t weight;
  mpz_init(weight);
  given->soft_count = one_in(random, 3) ? random_between(random, 1, MOST_SOFT) : 0;
  for (uint32_t i = 0; i < given->soft_count; i++) {
    given->softs[i] = random_condition(random, STRUCTURE_MIXED, random_width(random),
                                       given->problem.variables, anchor);
    mpz_set_si(weight, given->weights[i] = random_below(random, 4));
    OK(client_add(solver, &given->softs[i], weight));
  }
  mpz_clear(weight);
}

static void play(Random *random) {
  bool planted[CENSUS_VARIABLES];
  const uint32_t variables = random_between(random, 4, CENSUS_VARIABLES - 2);
  Case given = {.problem = random_problem(random, (Structure)random_below(random, STRUCTURE_COUNT),
                                          variables, !one_in(random, 8), planted),
                .census = {.evaluate = evaluate, .problem = &given}};
  PboptSolver *solver = client_load(&given.problem);
  add_soft_rows(&given, random, solver, planted);
  const bool decides = given.problem.goal == GOAL_DECIDE;
  for (uint32_t left = decides ? 0 : random_below(random, LATER + 1); left; left--)
    add_later_objective(&given, random, solver);
  given.census.objectives = given.later_count + (!decides || given.soft_count);
  given.census.maximises[0] = given.problem.goal == GOAL_MAXIMISE;
  count_solutions(&given);
  for (int question = 0; question < 2; question++) {
    const Literal literal = random_below(random, 2 * variables);
    census_check(&given.census, random, solver, one_in(random, 3) ? public_literal(literal) : 0);
  }
  // These are the counters of the queries' own optimizers.
  for (size_t i = 0; i < LENGTH(reductions); i++)
    reductions[i].total += counter_named(&solver->earlier_totals, reductions[i].name);
  for (uint32_t i = 0; i < given.soft_count; i++)
    sum_release(&given.softs[i].sum);
  census_release(&given.census);
  problem_release(&given.problem);
  pbopt_delete(solver);
}

static void reductions_lose_nothing_that_is_to_be_listed(void **state) {
  (void)state;
  play_rounds(500, play);
  for (size_t i = 0; i < LENGTH(reductions); i++) {
#ifndef HAVE_NAUTY
    if (strstr(reductions[i].name, "symmetry"))
      continue;
#endif
    if (!reductions[i].total)
      fail_msg("%s stayed at 0", reductions[i].name);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(reductions_lose_nothing_that_is_to_be_listed)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
