// Long runs of related questions on one solver: small ones against brute force, and larger ones
// against a new solver that reuses nothing.
#include "opt/api/solver.h"
#include "opt/engines/symmetry/detect.h"
#include "tests/support/client.h"
#include "tests/support/encodings.h"
#include "tests/support/rounds.h"
#include "tests/support/sequence.h"
#include "tests/support/settings.h"
#include "tests/support/spelt.h"

enum { QUESTIONS = 30, LARGEST = 32 };

#define NAME_OF(field, name) name,
static const char *const names[] = {REUSE_COUNTERS(NAME_OF) "reloads",
                                    "eliminated-variables",
                                    "symmetries",
                                    "lp-thresholds",
                                    "large-steps",
                                    "mending-neighbourhoods"};
// After each solver's first question.
static uint64_t totals[LENGTH(names)], renewals;
static SequenceTally tally;

static void count(const PboptSolver *solver, int sign) {
  for (size_t i = 0; i < LENGTH(names); i++)
    totals[i] += (uint64_t)sign * client_statistic(solver, names[i]);
  renewals += sign > 0 && client_statistic(solver, "incremental-loads") > 1;
}

// Each engine of the incremental search must get to answer, and so must the committed search.
static void vary_reuse(Random *random, Settings *settings) {
  settings->incremental = one_in(random, 10)  ? INCREMENTAL_OFF
                          : one_in(random, 2) ? INCREMENTAL_ON
                                              : INCREMENTAL_AUTO;
  settings->lp = !one_in(random, 3);
  if (one_in(random, 2))
    settings->slice_ticks = random_between(random, 1, 300);
  if (one_in(random, 2))
    settings->lp_head_start = UINT64_C(1) << 24;
}

static void play_small(Random *random) {
  Sequence sequence;
  const uint32_t variables = random_between(random, 6, 10);
  sequence_begin(&sequence, random, &tally, (Structure)random_below(random, STRUCTURE_COUNT),
                 variables);
  vary_reuse(random, &sequence.solver->settings);
  for (uint32_t rows = random_between(random, 2, variables); rows; rows--)
    sequence_add_hard(&sequence);
  sequence_solve_fully(&sequence);
  count(sequence.solver, -1);
  for (int question = 0; question < QUESTIONS; question++) {
    sequence_change(&sequence);
    (one_in(random, 2) ? sequence_solve_fully : sequence_solve)(&sequence);
  }
  count(sequence.solver, 1);
  sequence_end(&sequence);
}

static void small_questions_match_brute_force(void **state) {
  (void)state;
  play_rounds(100, play_small);
}

typedef struct {
  Random *random;
  PboptSolver *solver;
  Problem problem;
  int32_t assumed[MAX_ASSUMED];
  size_t assumed_count;
  bool last[2 * LARGEST + QUESTIONS]; // solution
} Inquiry;

static void assert_same_answer(Inquiry *inquiry) {
  PboptSolver *solver = inquiry->solver;
  const Assumed assumed = {inquiry->assumed, inquiry->assumed_count};
  // Being cut short must spoil neither this question nor the next.
  if (one_in(inquiry->random, 4)) {
    solver->settings.tick_limit = UINT64_C(1) << random_below(inquiry->random, 16);
    assert_int_equal(pbopt_solve_assuming(solver, assumed.data, assumed.count), PBOPT_OK);
    solver->settings.tick_limit = UINT64_MAX;
  }
  if (one_in(inquiry->random, 8))
    return;
  compare_with_new_solver(solver, &inquiry->problem, assumed);
  if (pbopt_status(solver) == PBOPT_UNSATISFIABLE)
    return;
  for (Variable variable = 0; variable < inquiry->problem.variables; variable++)
    inquiry->last[variable] = pbopt_variable_value(solver, (int32_t)variable + 1);
  assert_true(problem_holds(&inquiry->problem, inquiry->last));
}

// One that the last solution violates.
static Literal other_literal(Inquiry *inquiry) {
  const Variable variable = random_below(inquiry->random, inquiry->problem.variables);
  return literal_of(variable, inquiry->last[variable]);
}

static void assume_otherwise(Inquiry *inquiry) {
  if (inquiry->assumed_count == MAX_ASSUMED || !one_in(inquiry->random, 3))
    inquiry->assumed_count =
        random_below(inquiry->random, (uint32_t)inquiry->assumed_count + 1) / 2;
  const Literal literal = other_literal(inquiry);
  inquiry->assumed[inquiry->assumed_count++] =
      public_literal(one_in(inquiry->random, 4) ? negation(literal) : literal);
}

static void add_last_condition(Inquiry *inquiry) {
  assert_int_equal(client_add(inquiry->solver, &VECTOR_LAST(inquiry->problem.conditions), NULL),
                   PBOPT_OK);
}

static void forbid_part(Inquiry *inquiry) {
  Sum *clause = problem_add_clause(&inquiry->problem);
  for (uint32_t size = random_between(inquiry->random, 2, 8); size; size--)
    sum_append(clause, other_literal(inquiry));
  add_last_condition(inquiry);
}

static void add_condition(Inquiry *inquiry) {
  VECTOR_PUSH(inquiry->problem.conditions,
              random_condition(inquiry->random, STRUCTURE_COVERING, (Width){3, SPREAD_UNIFORM},
                               inquiry->problem.variables, inquiry->last));
  add_last_condition(inquiry);
}

static void add_switch(Inquiry *inquiry) {
  const Literal other = other_literal(inquiry);
  Sum *clause = problem_add_clause(&inquiry->problem);
  sum_append(clause, other);
  sum_append(clause, literal_of(inquiry->problem.variables++, false));
  assert_int_equal(pbopt_add_variables(inquiry->solver, 1), PBOPT_OK);
  add_last_condition(inquiry);
}

static void reweigh(Inquiry *inquiry) {
  Problem *problem = &inquiry->problem;
  FOR_EACH (term, problem->objective.terms)
    if (one_in(inquiry->random, 4))
      mpz_mul_si(term->coefficient, term->coefficient, one_in(inquiry->random, 4) ? -1 : 2);
  assert_int_equal(client_set_objective(inquiry->solver, problem->goal, &problem->objective),
                   PBOPT_OK);
}

// Releases the problem.
static void inquire(Random *random, Problem problem, int questions) {
  static void (*const changes[])(Inquiry *) = {assume_otherwise, assume_otherwise, assume_otherwise,
                                               assume_otherwise, forbid_part,      forbid_part,
                                               add_condition,    add_switch,       reweigh};
  Inquiry inquiry = {.random = random, .solver = client_load(&problem), .problem = problem};
  Settings *settings = &inquiry.solver->settings;
  *settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  vary_reuse(random, settings);
  assert_same_answer(&inquiry);
  count(inquiry.solver, -1);
  while (questions--) {
    RANDOM_ITEM(random, changes)(&inquiry);
    assert_same_answer(&inquiry);
  }
  count(inquiry.solver, 1);
  pbopt_delete(inquiry.solver);
  problem_release(&inquiry.problem);
}

static void play_larger(Random *random) {
  static const Structure structures[] = {STRUCTURE_CLAUSES, STRUCTURE_CARDINALITY,
                                         STRUCTURE_CLIQUES, STRUCTURE_COVERING,
                                         STRUCTURE_CHOICES, STRUCTURE_KNAPSACK};
  bool planted[LARGEST];
  Problem problem = random_problem(random, RANDOM_ITEM(random, structures),
                                   random_between(random, 16, LARGEST), true, planted);
  if (one_in(random, 3))
    add_encodings(random, &problem, planted);
  // Costs of very different sizes make solutions creep, which calls for large steps.
  const uint32_t bits = one_in(random, 3) ? 30 : 1;
  if (!one_in(random, 4))
    FOR_EACH (term, problem.objective.terms)
      mpz_set_si(term->coefficient,
                 mpz_sgn(term->coefficient) *
                     ((long)random_between(random, 1, 50) << random_below(random, bits)));
  inquire(random, problem, QUESTIONS);
}

static void play_spelt(Random *random) {
  inquire(random, random_spelt_problem(random, random_between(random, 12, 20)), QUESTIONS);
}

static void larger_questions_match_a_new_solver(void **state) {
  (void)state;
  play_rounds(80, play_larger);
}

static void questions_on_integers_match_a_new_solver(void **state) {
  (void)state;
  play_rounds(60, play_spelt);
}

// Of `size` items, each of which needs one of three places.
static PboptSolver *cover_with_costs(int32_t size) {
  PboptSolver *solver = pbopt_new();
  PboptTerm costs[LARGEST];
  assert_int_equal(pbopt_add_variables(solver, size), PBOPT_OK);
  for (int32_t i = 0; i < size; i++) {
    const int32_t places[] = {i + 1, (i + 1) % size + 1, (i + 5) % size + 1};
    assert_int_equal(pbopt_add_clause(solver, places, LENGTH(places)), PBOPT_OK);
    costs[i] = (PboptTerm){2 + i % 5, i + 1};
  }
  assert_int_equal(pbopt_set_objective(solver, PBOPT_MINIMIZE, costs, (size_t)size, 0), PBOPT_OK);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  return solver;
}

static void what_the_optimum_satisfies_takes_no_search(void **state) {
  (void)state;
  PboptSolver *solver = cover_with_costs(LARGEST);
  int32_t optimum[LARGEST];
  for (int32_t i = 0; i < LARGEST; i++)
    optimum[i] = pbopt_variable_value(solver, i + 1) ? i + 1 : -i - 1;
  for (int32_t i = 0; i < LARGEST; i++) {
    assert_int_equal(pbopt_solve_assuming(solver, (int32_t[]){-optimum[i]}, 1), PBOPT_OK);
    const uint64_t ticks = client_statistic(solver, "ticks");
    assert_int_equal(pbopt_solve_assuming(solver, &optimum[i], 1), PBOPT_OK);
    assert_int_equal(pbopt_status(solver), PBOPT_OPTIMUM);
    assert_int_equal(client_statistic(solver, "ticks"), ticks);
  }
  pbopt_delete(solver);
}

static void forbidding_solutions_keeps_one_cdcl_core(void **state) {
  (void)state;
  PboptSolver *solver = cover_with_costs(LARGEST / 2);
  int32_t clause[LARGEST / 2];
  for (int question = 0; question < 300; question++) {
    for (int32_t i = 0; i < LARGEST / 2; i++)
      clause[i] = pbopt_variable_value(solver, i + 1) ? -i - 1 : i + 1;
    assert_int_equal(pbopt_add_clause(solver, clause, LENGTH(clause)), PBOPT_OK);
    assert_int_equal(pbopt_solve(solver), PBOPT_OK);
    assert_int_equal(pbopt_status(solver), PBOPT_OPTIMUM);
  }
  assert_int_equal(client_statistic(solver, "reloads"), 0);
  assert_int_equal(client_statistic(solver, "incremental-loads"), 1);
  pbopt_delete(solver);
}

// Under the guard, each demand asks for half of its weights from fewer than half of the items. With
// short turns the committed search refutes that first, and it cannot tell the assumptions apart.
static void play_guarded_demands(Random *random) {
  enum { ITEMS = 200, DEMANDS = 150, GUARD = ITEMS + 1, BYSTANDER = ITEMS + 2 };
  PboptSolver *solver = pbopt_new();
  solver->settings.slice_ticks = 10000;
  assert_int_equal(pbopt_add_variables(solver, BYSTANDER), PBOPT_OK);
  PboptTerm terms[ITEMS + 1];
  for (int demand = 0; demand < DEMANDS; demand++) {
    int64_t total = 0;
    for (int32_t item = 0; item < ITEMS; item++) {
      terms[item] = (PboptTerm){random_below(random, 100), item + 1};
      total += terms[item].coefficient;
    }
    terms[ITEMS] = (PboptTerm){total / 2, -GUARD};
    assert_int_equal(pbopt_add_constraint(solver, terms, ITEMS + 1, PBOPT_AT_LEAST, total / 2),
                     PBOPT_OK);
  }
  for (int32_t item = 0; item < ITEMS; item++)
    terms[item].coefficient = 1;
  assert_int_equal(pbopt_add_constraint(solver, terms, ITEMS, PBOPT_AT_MOST, ITEMS * 48 / 100),
                   PBOPT_OK);
  assert_int_equal(pbopt_solve_assuming(solver, (int32_t[]){GUARD, BYSTANDER}, 2), PBOPT_OK);
  size_t size = 0;
  const int32_t *core = pbopt_core(solver, &size);
  assert_int_equal(size, 1);
  assert_int_equal(core[0], GUARD);
  pbopt_delete(solver);
}

static void assumptions_refuted_as_facts_are_told_apart(void **state) {
  (void)state;
  play_rounds(3, play_guarded_demands);
}

// test_lazy has the refusals.
static void every_way_of_reuse_occurred(void **state) {
  (void)state;
  for (size_t i = 0; i < LENGTH(names); i++)
    if (!totals[i] && strcmp(names[i], "refused-solutions") != 0 &&
        (strcmp(names[i], "symmetries") != 0 || can_detect_symmetries()))
      fail_msg("%s stayed at 0", names[i]);
  assert_true(renewals);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(small_questions_match_brute_force),
                                     seeded_test(larger_questions_match_a_new_solver),
                                     seeded_test(questions_on_integers_match_a_new_solver),
                                     cmocka_unit_test(what_the_optimum_satisfies_takes_no_search),
                                     cmocka_unit_test(forbidding_solutions_keeps_one_cdcl_core),
                                     seeded_test(assumptions_refuted_as_facts_are_told_apart),
                                     cmocka_unit_test(every_way_of_reuse_occurred)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
