// Conflicts are conflicts, and minimal in statements where they are said to be, by brute force.
#include "opt/api/solver.h"
#include "opt/queries/conflict.h"
#include "src/model/statements.h"
#include "tests/support/client.h"
#include "tests/support/generate.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"
#include "tests/support/typed_client.h"

#define OK(call) assert_int_equal(call, PBOPT_OK)

enum { MOST_VARIABLES = 9, MOST_ROWS = 256, PATIENT_CONFLICTS = 2000 };

typedef struct {
  const size_t *constraints;
  size_t count;
  int32_t assumption; // or 0
} Subset;

// Whether the subset can hold.
typedef bool Decider(const void *problem, Subset subset);

static uint64_t minimal_conflicts, shrunk_in_vain, joined_constraints;

static bool has_constraint(Subset subset, size_t constraint) {
  for (size_t i = 0; i < subset.count; i++)
    if (subset.constraints[i] == constraint)
      return true;
  return false;
}

static Literal literal_in(Subset subset) {
  const int32_t given = subset.assumption;
  return given ? literal_of((Variable)abs(given) - 1, given < 0) : NO_LITERAL;
}

static bool decide_typed(const void *state, Subset subset) {
  TypedProblem problem = *(const TypedProblem *)state;
  for (size_t row = 0; row < problem.row_count; row++)
    if (!has_constraint(subset, row + 1))
      problem.rows[row] = (TypedRow){.relation = RELATION_AT_LEAST, .condition = NO_LITERAL};
  Rational best = {0};
  const bool holds = typed_brute_force(&problem, literal_in(subset), &best);
  rational_release(&best);
  return holds;
}

static bool decide_plain(const void *state, Subset subset) {
  const Problem *problem = state;
  for (uint32_t bits = 0; !(bits >> problem->variables); bits++) {
    bool values[MOST_VARIABLES];
    for (Variable i = 0; i < MOST_VARIABLES; i++)
      values[i] = bits >> i & 1;
    bool holds = !subset.assumption || holds_in(values, literal_in(subset));
    for (size_t i = 0; i < subset.count && holds; i++)
      holds = condition_holds(&problem->conditions.data[subset.constraints[i] - 1], values);
    if (holds)
      return true;
  }
  return false;
}

typedef struct {
  Decider *decide;
  const void *problem;
  int32_t assumption;
  bool is_exact;                    // the decider finds a solution whenever there is one
  bool may_refuse;                  // some subset may have no translation
  size_t statements[MOST_ROWS + 1]; // by constraint: the first of its statement
} Case;

// In half of the cases, some neighbours become statements of two rows or more.
static void join_rows(Case *given, Random *random, PboptSolver *solver) {
  const Model *model = solver->model;
  const bool joins = one_in(random, 2);
  assert_true(model_row_count(model) <= MOST_ROWS);
  for (size_t row = 0; row < model_row_count(model); row++) {
    const bool is_joined = joins && row && one_in(random, 2) &&
                           row_may_conflict(model, row) == row_may_conflict(model, row - 1) &&
                           model_row(model, row).is_soft == model_row(model, row - 1).is_soft;
    given->statements[row + 1] = is_joined ? given->statements[row] : row + 1;
    if (is_joined)
      model_join_row(solver->model, row);
  }
}

static bool holds_without(const Case *given, Subset subset, size_t statement) {
  size_t others[MOST_ROWS], count = 0;
  for (size_t i = 0; i < subset.count; i++)
    if (given->statements[subset.constraints[i]] != statement)
      others[count++] = subset.constraints[i];
  return given->decide(given->problem, (Subset){others, count, subset.assumption});
}

static void check_conflict(const Case *given, const PboptSolver *solver) {
  Subset subset = {.assumption = given->assumption};
  subset.constraints = pbopt_conflict(solver, &subset.count);
  assert_int_equal(pbopt_status(solver), PBOPT_UNSATISFIABLE);
  assert_false(given->decide(given->problem, subset));
  for (size_t constraint = 1; constraint <= pbopt_constraint_count(solver); constraint++) {
    const size_t first = given->statements[constraint];
    assert_int_equal(pbopt_constraint_statement(solver, constraint), first);
    assert_int_equal(has_constraint(subset, constraint), has_constraint(subset, first));
    joined_constraints += first != constraint && has_constraint(subset, constraint);
  }
  assert_int_equal(pbopt_constraint_statement(solver, 0), 0);
  assert_int_equal(pbopt_constraint_statement(solver, pbopt_constraint_count(solver) + 1), 0);
  for (size_t i = 0; i < subset.count; i++) {
    assert_true(!i || subset.constraints[i - 1] < subset.constraints[i]);
    if (given->is_exact && pbopt_is_conflict_minimal(solver))
      assert_true(holds_without(given, subset, given->statements[subset.constraints[i]]));
  }
}

// A first call under a limit leaves a conflict, from which the second goes on.
static void explain_and_check(Case *given, Random *random, PboptSolver *solver) {
  join_rows(given, random, solver);
  solver->settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  OK(pbopt_set_option(solver, "threads", one_in(random, 20) ? "2" : "1"));
  // An integer may get bounds so wide that the search crawls.
  const uint64_t patience = given->may_refuse ? PATIENT_CONFLICTS : UINT64_MAX;
  solver->settings.conflict_limit = patience;
  const PboptResult result =
      pbopt_solve_assuming(solver, &given->assumption, given->assumption != 0);
  assert_true(result == PBOPT_OK || (result == PBOPT_BAD_INPUT && given->may_refuse));
  if (pbopt_status(solver) != PBOPT_UNSATISFIABLE)
    return;
  // This starves the selectors, so that the rows are also tried without them.
  if (one_in(random, 4)) {
    solver->answer.ticks = 0;
    solver->settings.slice_ticks = 1;
  }
  if (one_in(random, 3)) {
    solver->settings.conflict_limit = random_below(random, 4);
    OK(pbopt_explain(solver));
    check_conflict(given, solver);
    shrunk_in_vain += !pbopt_is_conflict_minimal(solver);
  }
  solver->settings.conflict_limit = patience;
  OK(pbopt_explain(solver));
  check_conflict(given, solver);
  assert_true(given->may_refuse || pbopt_is_conflict_minimal(solver));
  minimal_conflicts += pbopt_is_conflict_minimal(solver);
}

static void play_plain(Random *random) {
  bool anchor[MOST_VARIABLES];
  const uint32_t variables = random_between(random, 4, MOST_VARIABLES);
  const Structure structure = (Structure)random_below(random, STRUCTURE_COUNT);
  Problem problem = random_problem(random, structure, variables, false, anchor);
  for (uint32_t left = random_below(random, 6 * variables); left; left--) {
    anchor[random_below(random, variables)] ^= true;
    VECTOR_PUSH(problem.conditions,
                random_condition(random, one_in(random, 2) ? structure : STRUCTURE_CLAUSES,
                                 random_width(random), variables, anchor));
  }
  const int32_t literal = public_literal(random_below(random, 2 * variables));
  PboptSolver *solver = client_load(&problem);
  explain_and_check(
      &(Case){decide_plain, &problem, one_in(random, 2) ? literal : 0, .is_exact = true}, random,
      solver);
  pbopt_delete(solver);
  problem_release(&problem);
}

// Adds rows that say about the opposite of others, and now and then crosses two bounds.
static void spoil(Random *random, TypedProblem *problem) {
  for (uint32_t left = random_below(random, 4); left && problem->row_count < TYPED_ROWS; left--) {
    TypedRow row = problem->rows[random_below(random, problem->row_count)];
    const bool is_upper = relation_is_upper_limit(row.relation);
    row.relation = is_upper ? RELATION_AT_LEAST : RELATION_AT_MOST;
    row.sum.size -= row.sum.size && one_in(random, 2);
    row.right_side += (is_upper ? TYPED_UNIT : -TYPED_UNIT) * (int64_t)random_below(random, 4);
    problem->rows[problem->row_count++] = row;
  }
  problem->limited_rows = one_in(random, 2) ? problem->row_count : problem->limited_rows;
  problem->top = one_in(random, 20) ? 0 : problem->top / 2;
  if (!problem->variables->is_zero_one && one_in(random, 30))
    problem->variables->lower = problem->variables->upper + 1;
}

static void play_typed(Random *random, unsigned features) {
  TypedProblem problem;
  typed_generate(random, features, &problem);
  spoil(random, &problem);
  Case given = {decide_typed, &problem, typed_random_literal(random, &problem), true,
                .may_refuse = features & ~(unsigned)TYPED_ALL_BOUNDED};
  for (const TypedVariable *variable = problem.variables;
       variable != problem.variables + problem.variable_count; variable++)
    given.is_exact &= variable->is_continuous || (variable->has_lower && variable->has_upper);
  PboptSolver *solver = typed_load(&problem);
  explain_and_check(&given, random, solver);
  pbopt_delete(solver);
}

static void play_bounded(Random *random) {
  play_typed(random, random_below(random, TYPED_OPEN_BOUNDS));
}

static void play_loose(Random *random) {
  play_typed(random, TYPED_OPEN_BOUNDS * random_between(random, 1, 3) |
                         random_below(random, TYPED_COMPARISONS));
}

static void play_and_count(uint64_t rounds, void (*round)(Random *random)) {
  minimal_conflicts = shrunk_in_vain = joined_constraints = 0;
  play_rounds(rounds, round);
  assert_true(minimal_conflicts > rounds / 5 && shrunk_in_vain && joined_constraints);
}

static void conflicts_of_plain_problems_are_minimal(void **state) {
  (void)state;
  play_and_count(600, play_plain);
}

static void conflicts_of_bounded_integers_are_minimal(void **state) {
  (void)state;
  play_and_count(600, play_bounded);
}

static void conflicts_of_loose_variables_are_honest(void **state) {
  (void)state;
  play_and_count(600, play_loose);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(conflicts_of_plain_problems_are_minimal),
                                     seeded_test(conflicts_of_bounded_integers_are_minimal),
                                     seeded_test(conflicts_of_loose_variables_are_honest)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
