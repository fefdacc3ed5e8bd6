// Hides some rows of a random problem behind the lazy callback, and compares with a solver that has
// them all.
#include "opt/api/solver.h"
#include "tests/support/client.h"
#include "tests/support/encodings.h"
#include "tests/support/generate.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"
#include "tests/support/spelt.h"

enum { LARGEST = 30, SOLVES = 4, LISTED_VARIABLES = 10 };

typedef struct {
  Random *random;
  PboptSolver *solver;
  const Problem *problem;
  size_t shown; // the first conditions, which the solver has from the start
  bool values[LARGEST];
} Hiding;

static const char *const names[] = {"refused-solutions", "reused-relaxations",
                                    "incremental-answers", "local-search-improvements"};
static uint64_t totals[LENGTH(names)];

static void read_values(Hiding *hiding) {
  for (Variable variable = 0; variable < hiding->problem->variables; variable++)
    hiding->values[variable] = pbopt_variable_value(hiding->solver, (int32_t)variable + 1);
}

// It adds one violated row or all, and now and then one that holds.
static bool add_hidden_rows(void *state) {
  Hiding *hiding = state;
  const Problem *problem = hiding->problem;
  read_values(hiding);
  assert_int_equal(pbopt_status(hiding->solver), PBOPT_SATISFIABLE);
  assert_int_equal(pbopt_objective_text(hiding->solver) != NULL, problem->goal != GOAL_DECIDE);
  bool holds = true;
  for (size_t i = hiding->shown;
       i < problem->conditions.size && (holds || one_in(hiding->random, 2)); i++) {
    const bool is_violated = !condition_holds(&problem->conditions.data[i], hiding->values);
    if (is_violated || one_in(hiding->random, 40))
      assert_int_equal(client_add(hiding->solver, &problem->conditions.data[i], NULL), PBOPT_OK);
    holds &= !is_violated;
  }
  return holds || one_in(hiding->random, 2);
}

static void check_solution(void *state, PboptEvent event) {
  Hiding *hiding = state;
  if (event != PBOPT_EVENT_SOLUTION && event != PBOPT_EVENT_LISTED)
    return;
  read_values(hiding);
  assert_true(problem_holds(hiding->problem, hiding->values));
}

static void begin(Hiding *hiding, Random *random, const Problem *problem) {
  Problem shown = *problem;
  shown.conditions.size = random_below(random, (uint32_t)problem->conditions.size + 1);
  *hiding = (Hiding){.random = random,
                     .solver = client_load(&shown),
                     .problem = problem,
                     .shown = shown.conditions.size};
  Settings *settings = &hiding->solver->settings;
  *settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  settings->incremental = one_in(random, 4) ? INCREMENTAL_ON : INCREMENTAL_AUTO;
  settings->lp = !one_in(random, 3);
  settings->threads = random_between(random, 1, 2);
  // Its solution, and whatever its presolve has lost, must not count.
  if (one_in(random, 4))
    assert_int_equal(pbopt_solve(hiding->solver), PBOPT_OK);
  pbopt_set_lazy_callback(hiding->solver, add_hidden_rows, hiding);
  pbopt_set_event_callback(hiding->solver, check_solution, hiding);
}

static void assert_same_answer(PboptSolver *solver, PboptSolver *whole, const int32_t *assumed,
                               size_t count) {
  assert_int_equal(pbopt_solve_assuming(solver, assumed, count), PBOPT_OK);
  assert_int_equal(pbopt_solve_assuming(whole, assumed, count), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), pbopt_status(whole));
  if (pbopt_status(solver) == PBOPT_OPTIMUM)
    assert_string_equal(pbopt_objective_text(solver), pbopt_objective_text(whole));
  assert_int_equal(pbopt_listed_count(solver), pbopt_listed_count(whole));
  assert_int_equal(pbopt_is_listing_complete(solver), pbopt_is_listing_complete(whole));
}

// Releases the problem.
static void compare(Random *random, Problem problem) {
  Hiding hiding;
  begin(&hiding, random, &problem);
  PboptSolver *whole = client_load(&problem);
  if (problem.variables <= LISTED_VARIABLES) {
    assert_int_equal(pbopt_set_option(hiding.solver, "solutions", "all"), PBOPT_OK);
    assert_int_equal(pbopt_set_option(whole, "solutions", "all"), PBOPT_OK);
  }
  for (size_t solves = 0; solves < SOLVES; solves++) {
    int32_t assumed[2];
    for (size_t i = 0; i < LENGTH(assumed); i++)
      assumed[i] = public_literal(random_below(random, 2 * problem.variables));
    assert_same_answer(hiding.solver, whole, assumed, solves ? random_below(random, 3) : 0);
  }
  for (size_t i = 0; i < LENGTH(names); i++)
    totals[i] += client_statistic(hiding.solver, names[i]);
  pbopt_delete(whole);
  pbopt_delete(hiding.solver);
  problem_release(&problem);
}

static void play(Random *random) {
  bool planted[LARGEST];
  const Structure structure = (Structure)random_below(random, STRUCTURE_COUNT);
  const bool is_hard = structure == STRUCTURE_EQUALITIES || structure >= STRUCTURE_GENERAL;
  const uint32_t variables =
      random_between(random, LEAST_ENCODED_VARIABLES, is_hard ? 16 : LARGEST);
  Problem problem = random_problem(random, structure, variables, !one_in(random, 6), planted);
  if (one_in(random, 3))
    add_encodings(random, &problem, planted);
  compare(random, problem);
}

static void play_spelt(Random *random) {
  compare(random, random_spelt_problem(random, random_between(random, 9, 20)));
}

static void hidden_rows_change_no_answer(void **state) {
  (void)state;
  play_rounds(400, play);
  play_rounds(150, play_spelt);
  for (size_t i = 0; i < LENGTH(names); i++)
    if (!totals[i])
      fail_msg("%s stayed at 0", names[i]);
}

// Maximises an integer from 0 to 9, beside a 0/1 variable.
static PboptSolver *new_solver(PboptLazyCallback *callback) {
  PboptSolver *solver = pbopt_new();
  assert_int_equal(pbopt_add_integer_variable(solver, "count", 0, 9, NULL), PBOPT_OK);
  assert_int_equal(pbopt_add_variable(solver, "flag", NULL), PBOPT_OK);
  assert_int_equal(pbopt_set_objective(solver, PBOPT_MAXIMIZE, &(PboptTerm){1, 1}, 1, 0), PBOPT_OK);
  pbopt_set_lazy_callback(solver, callback, solver);
  return solver;
}

static int64_t count_of(const PboptSolver *solver) {
  int64_t count = 0;
  assert_true(pbopt_variable_integer(solver, 1, &count));
  return count;
}

static bool cap_count(void *solver) {
  const PboptBigTerm halves[] = {{"0.5", 1}, {"1/2", 1}};
  if (count_of(solver) > 6)
    assert_int_equal(pbopt_add_big_constraint(solver, halves, 2, PBOPT_LESS, "6.5"), PBOPT_OK);
  assert_int_equal(pbopt_add_variables(solver, 1), PBOPT_BAD_CALL);
  assert_int_equal(pbopt_clear_objective(solver), PBOPT_BAD_CALL);
  assert_int_equal(pbopt_add_soft_constraint(solver, NULL, 0, PBOPT_EQUAL, 0, 1), PBOPT_BAD_CALL);
  assert_int_equal(pbopt_add_indicator_constraint(solver, 2, NULL, 0, PBOPT_EQUAL, 0),
                   PBOPT_BAD_CALL);
  assert_int_equal(pbopt_add_clause(solver, (int32_t[]){2, 3}, 2), PBOPT_BAD_INPUT);
  assert_int_equal(pbopt_solve(solver), PBOPT_BAD_CALL);
  return true;
}

static void only_hard_constraints_may_be_added_and_they_stay(void **state) {
  (void)state;
  PboptSolver *solver = new_solver(cap_count);
  for (int solves = 0; solves < 2; solves++) {
    assert_int_equal(pbopt_solve(solver), PBOPT_OK);
    assert_int_equal(pbopt_status(solver), PBOPT_OPTIMUM);
    assert_string_equal(pbopt_objective_text(solver), "6");
    assert_int_equal(pbopt_constraint_count(solver), 1);
    pbopt_set_lazy_callback(solver, NULL, NULL);
  }
  pbopt_delete(solver);
}

static bool refuse(void *solver) {
  (void)solver;
  return false;
}

static bool refuse_and_interrupt(void *solver) {
  pbopt_interrupt(solver);
  return false;
}

static bool demand_nine(void *solver) {
  if (count_of(solver) == 9)
    assert_int_equal(pbopt_add_constraint(solver, &(PboptTerm){1, 1}, 1, PBOPT_EQUAL, 9), PBOPT_OK);
  return true;
}

static void a_callback_that_breaks_a_rule_fails_the_solve(void **state) {
  (void)state;
  PboptSolver *solver = new_solver(refuse);
  assert_int_equal(pbopt_solve(solver), PBOPT_BAD_INPUT);
  assert_non_null(strstr(pbopt_error_message(solver), "without adding a constraint"));
  pbopt_set_lazy_callback(solver, refuse_and_interrupt, solver);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), PBOPT_UNKNOWN);
  pbopt_set_lazy_callback(solver, demand_nine, solver);
  assert_int_equal(pbopt_set_initial_values(solver, (PboptValue[]){{3, 1}, {0, 2}}, 2), PBOPT_OK);
  assert_int_equal(pbopt_solve(solver), PBOPT_BAD_INPUT);
  assert_non_null(strstr(pbopt_error_message(solver), "which it had accepted"));
  assert_int_equal(pbopt_status(solver), PBOPT_UNKNOWN);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_string_equal(pbopt_objective_text(solver), "9");
  assert_int_equal(pbopt_open_proof(solver, "/dev/null"), PBOPT_OK);
  assert_int_equal(pbopt_solve(solver), PBOPT_BAD_CALL);
  pbopt_delete(solver);
}

static bool cap_count_without_room(void *state) {
  PboptSolver *solver = state;
  static PboptTerm terms[1 << 16];
  if (count_of(solver) <= 6)
    return true;
  for (size_t i = 0; i < LENGTH(terms); i++)
    terms[i] = (PboptTerm){!i, 1};
  solver->memory.limit = solver->memory.used + LENGTH(terms);
  assert_int_equal(pbopt_add_constraint(solver, terms, LENGTH(terms), PBOPT_AT_MOST, 6),
                   PBOPT_SYSTEM_ERROR);
  return true;
}

static void a_constraint_that_finds_no_memory_still_refuses(void **state) {
  (void)state;
  PboptSolver *solver = new_solver(cap_count_without_room);
  assert_int_equal(pbopt_set_initial_values(solver, (PboptValue[]){{3, 1}, {0, 2}}, 2), PBOPT_OK);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), PBOPT_SATISFIABLE);
  assert_in_range(count_of(solver), 3, 6);
  pbopt_delete(solver);
}

static bool bound_the_level(void *solver) {
  const PboptTerm level = {1, pbopt_find_variable(solver, "level")};
  assert_int_equal(pbopt_add_constraint(solver, &level, 1, PBOPT_AT_MOST, 0), PBOPT_BAD_INPUT);
  assert_non_null(strstr(pbopt_error_message(solver), "'level' is continuous"));
  return true;
}

static void a_continuous_variable_is_in_no_lazy_constraint(void **state) {
  (void)state;
  PboptSolver *solver = pbopt_new();
  assert_int_equal(
      client_read(solver, "Maximize\n level\nSubject To\n level - 2 on <= 0\nBinary\n on\nEnd\n"),
      PBOPT_OK);
  pbopt_set_lazy_callback(solver, bound_the_level, solver);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_string_equal(pbopt_objective_text(solver), "2");
  pbopt_delete(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(hidden_rows_change_no_answer),
      cmocka_unit_test(only_hard_constraints_may_be_added_and_they_stay),
      cmocka_unit_test(a_callback_that_breaks_a_rule_fails_the_solve),
      cmocka_unit_test(a_constraint_that_finds_no_memory_still_refuses),
      cmocka_unit_test(a_continuous_variable_is_in_no_lazy_constraint)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
