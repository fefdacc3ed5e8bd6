// Random sequences of API calls: small ones against brute force, larger ones against a new solver.
#include "opt/api/solver.h"
#include "tests/support/client.h"
#include "tests/support/encodings.h"
#include "tests/support/rounds.h"
#include "tests/support/sequence.h"
#include "tests/support/settings.h"

enum { SOLVES = 12, LARGEST = 40 };

// The counters that need a second question, and those of steps that a second question must undo.
static struct {
  const char *name;
  uint64_t total;
} counters[] = {{"inherited", 0},  {"inherited-after-check", 0}, {"given-solutions", 0},
                {"reloads", 0},    {"eliminated-variables", 0},  {"blocked-clauses", 0},
                {"dual-fixed", 0}, {"dominated-variables", 0}};
static SequenceTally tally;

static void add_counters(PboptSolver *solver) {
  for (size_t i = 0; i < LENGTH(counters); i++)
    counters[i].total += client_statistic(solver, counters[i].name);
}

static void play(Random *random, Structure structure, uint32_t variables, uint32_t rows) {
  Sequence sequence;
  sequence_begin(&sequence, random, &tally, structure, variables);
  for (uint32_t i = 0; i < rows; i++)
    sequence_add_hard(&sequence);
  for (int solves = 0; solves < SOLVES; solves++) {
    // With no change, the search resumes.
    for (uint32_t changes = random_below(random, 4); changes; changes--)
      sequence_change(&sequence);
    (one_in(random, 5) ? sequence_solve_fully : sequence_solve)(&sequence);
  }
  add_counters(sequence.solver);
  sequence_end(&sequence);
}

static void play_small(Random *random) {
  const Structure structure = (Structure)random_below(random, STRUCTURE_COUNT);
  const uint32_t variables = random_between(random, 1, 9);
  play(random, structure, variables, random_below(random, variables));
}

static void play_hard(Random *random) {
  const uint32_t variables = random_between(random, 10, 12);
  if (one_in(random, 2))
    play(random, STRUCTURE_DENSE, variables, random_between(random, 20, 100));
  else
    play(random, STRUCTURE_CLAUSES, variables, random_between(random, 15, 40));
}

static void small_sequences_match_brute_force(void **state) {
  (void)state;
  play_rounds(300, play_small);
}

static void hard_sequences_match_brute_force(void **state) {
  (void)state;
  play_rounds(40, play_hard);
}

// Whatever rested on the last bound cuts off the best solutions of the opposite objective.
static void disturb_objective(Random *random, Problem *problem) {
  if (one_in(random, 2))
    problem->goal = problem->goal == GOAL_MINIMISE ? GOAL_MAXIMISE : GOAL_MINIMISE;
  else
    FOR_EACH (term, problem->objective.terms)
      if (one_in(random, 5))
        mpz_neg(term->coefficient, term->coefficient);
}

static void play_larger(Random *random) {
  static const Structure structures[] = {STRUCTURE_CLAUSES, STRUCTURE_CARDINALITY,
                                         STRUCTURE_CLIQUES, STRUCTURE_COVERING, STRUCTURE_MIXED};
  const Structure structure = RANDOM_ITEM(random, structures);
  const uint32_t variables = random_between(random, 20, LARGEST);
  bool planted[LARGEST];
  Problem problem = random_problem(random, structure, variables, true, planted);
  if (one_in(random, 2))
    add_encodings(random, &problem, planted);
  PboptSolver *solver = client_load(&problem);
  solver->settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  // Presolve follows the first turn, which must not be the last.
  if (one_in(random, 2))
    solver->settings.slice_ticks = 1;
  for (int solves = 0; solves < SOLVES / 2; solves++) {
    int32_t assumed[MAX_ASSUMED];
    const size_t count = one_in(random, 2) ? 0 : random_below(random, MAX_ASSUMED);
    for (size_t i = 0; i < count; i++)
      assumed[i] = (int32_t)random_between(random, 1, variables) * (one_in(random, 2) ? 1 : -1);
    compare_with_new_solver(solver, &problem, (Assumed){assumed, count});
    if (one_in(random, 2)) {
      disturb_objective(random, &problem);
      assert_int_equal(client_set_objective(solver, problem.goal, &problem.objective), PBOPT_OK);
    } else if (one_in(random, 2)) {
      VECTOR_PUSH(problem.conditions,
                  random_condition(random, structure, random_width(random), variables, planted));
      assert_int_equal(client_add(solver, &VECTOR_LAST(problem.conditions), NULL), PBOPT_OK);
    }
  }
  add_counters(solver);
  pbopt_delete(solver);
  problem_release(&problem);
}

static void larger_sequences_match_a_new_solver(void **state) {
  (void)state;
  play_rounds(60, play_larger);
}

// Forbids each optimum in turn, so that every search starts with a bound and no solution.
static void play_inherited_bound(Random *random) {
  bool planted[LARGEST];
  Problem problem = random_problem(random, STRUCTURE_CLAUSES, LARGEST, true, planted);
  PboptSolver *solver = client_load(&problem);
  solver->settings.slice_ticks = 1;
  solver->settings.greedy = solver->settings.local_search = false;
  for (int solves = 0; solves < 3; solves++) {
    compare_with_new_solver(solver, &problem, (Assumed){0});
    VECTOR_PUSH(problem.conditions, (PlainRow){.relation = RELATION_GREATER});
    Sum *sum = &VECTOR_LAST(problem.conditions).sum;
    sum_initialise(sum);
    for (Variable variable = 0; variable < problem.variables; variable++)
      sum_append(sum, literal_of(variable, pbopt_variable_value(solver, (int32_t)variable + 1)));
    assert_int_equal(client_add(solver, &VECTOR_LAST(problem.conditions), NULL), PBOPT_OK);
  }
  pbopt_delete(solver);
  problem_release(&problem);
}

static void every_counter_and_ending_occurred(void **state) {
  (void)state;
  for (size_t i = 0; i < LENGTH(counters); i++)
    if (!counters[i].total)
      fail_msg("%s stayed at 0", counters[i].name);
  assert_true(tally.statuses[PBOPT_UNKNOWN] && tally.statuses[PBOPT_SATISFIABLE]);
  assert_true(tally.statuses[PBOPT_UNSATISFIABLE] && tally.statuses[PBOPT_OPTIMUM]);
  assert_true(tally.cores && tally.refuted_starts);
  assert_true(tally.interrupts && tally.gap_stops && tally.conflict_stops);
  assert_int_equal(tally.starved_calls + tally.starved_solves, 0);
}

// A lower bound without a solution is a negative gap, from which no large step may come.
static void an_inherited_bound_survives_presolve(void **state) {
  (void)state;
  play_rounds(15, play_inherited_bound);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(small_sequences_match_brute_force),
                                     seeded_test(hard_sequences_match_brute_force),
                                     seeded_test(larger_sequences_match_a_new_solver),
                                     seeded_test(an_inherited_bound_survives_presolve),
                                     cmocka_unit_test(every_counter_and_ending_occurred)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
