// Listings, lexicographic optima and fronts of typed problems, against brute force.
#include "opt/api/solver.h"
#include "tests/support/census.h"
#include "tests/support/rounds.h"
#include "tests/support/typed_client.h"

#include <stdio.h>

#define OK(call) assert_int_equal(call, PBOPT_OK)

enum { OPEN_VALUES = 7, LATER = CENSUS_OBJECTIVES - 1 };

// Each later objective is that of a problem without rows.
typedef struct {
  TypedProblem problem, later[LATER];
  uint32_t later_count;
  Census census;
} Case;

static uint64_t listed;

static void score_later(const Case *given, const Rational *values, Rational *scores) {
  for (uint32_t i = 0; i < given->later_count; i++)
    assert_true(typed_evaluate(&given->later[i], values, &scores[i + 1]));
}

static bool evaluate(const void *state, const Rational *values, Rational *scores) {
  const Case *given = state;
  if (!typed_evaluate(&given->problem, values, scores))
    return false;
  score_later(given, values, scores);
  return true;
}

// The continuous variables get their best values.
static void try_values(Case *given, const Rational *values) {
  TypedProblem fixed = given->problem;
  Specimen specimen = {0};
  for (Variable i = 0; i < fixed.variable_count; i++) {
    const int64_t value = specimen.values[i] = integer_small(values[i].numerator);
    if (!fixed.variables[i].is_continuous)
      fixed.variables[i] = (TypedVariable){TYPED_UNIT * value, TYPED_UNIT * value, true, true,
                                           .is_continuous = false};
  }
  if (!typed_brute_force(&fixed, NO_LITERAL, specimen.scores))
    return;
  score_later(given, values, specimen.scores);
  VECTOR_PUSH(given->census.specimens, specimen);
}

static void count_solutions(Case *given, Rational *values, Variable index) {
  if (index == given->problem.variable_count) {
    try_values(given, values);
    return;
  }
  const TypedVariable *variable = &given->problem.variables[index];
  int64_t low = variable->lower, high = variable->upper;
  if (!variable->has_lower)
    low = (variable->has_upper ? high : OPEN_VALUES / 2 * TYPED_UNIT) - OPEN_VALUES * TYPED_UNIT;
  if (!variable->has_upper)
    high = low + OPEN_VALUES * TYPED_UNIT;
  for (int64_t value = -2 * OPEN_VALUES; value <= 3 * OPEN_VALUES; value++) {
    const bool is_in_bounds = low <= value * TYPED_UNIT && value * TYPED_UNIT <= high;
    values[index] = rational_of(integer_of(value));
    if (variable->is_continuous ? !value : is_in_bounds || (variable->is_semi && !value))
      count_solutions(given, values, index + 1);
  }
}

static TypedTerm random_term(Random *random, const TypedProblem *problem) {
  const Variable variable = random_below(random, problem->variable_count);
  const TypedVariable *kind = &problem->variables[variable];
  TypedTerm term = {10 * ((int64_t)random_below(random, 25) - 12),
                    literal_of(variable, kind->is_zero_one && one_in(random, 3)), NO_LITERAL};
  const int32_t factor = typed_random_literal(random, problem);
  if (kind->is_zero_one && factor && one_in(random, 3))
    term.factor = literal_of((Variable)abs(factor) - 1, factor < 0);
  if (kind->is_continuous)
    term.coefficient = 0;
  return term;
}

static void add_later_objective(Case *given, Random *random, PboptSolver *solver) {
  TypedProblem *later = &given->later[given->later_count++];
  *later = (TypedProblem){.variable_count = given->problem.variable_count,
                          .maximise = one_in(random, 2),
                          .constant = TYPED_UNIT / 3};
  for (Variable i = 0; i < later->variable_count; i++)
    later->variables[i].is_continuous = true;
  PboptBigTerm terms[TYPED_TERMS];
  char texts[TYPED_TERMS][32];
  later->objective.size = random_below(random, TYPED_TERMS);
  for (size_t i = 0; i < later->objective.size; i++) {
    const TypedTerm term = later->objective.terms[i] = random_term(random, &given->problem);
    snprintf(texts[i], sizeof *texts, "%d/%d", (int)term.coefficient, TYPED_UNIT);
    terms[i] = (PboptBigTerm){texts[i], public_literal(term.literal)};
    if (term.factor != NO_LITERAL)
      OK(pbopt_add_product(solver, (int32_t[]){terms[i].literal, public_literal(term.factor)}, 2,
                           &terms[i].literal));
  }
  OK(pbopt_add_big_objective(solver, later->maximise ? PBOPT_MAXIMIZE : PBOPT_MINIMIZE, terms,
                             later->objective.size, "1/3"));
  given->census.maximises[given->later_count] = later->maximise;
}

// Only rows then give the integer its bounds, but the census stays whole.
static void move_bounds_into_rows(TypedProblem *problem) {
  TypedVariable *variable = problem->variables;
  if (variable->is_zero_one || variable->is_semi || problem->row_count + 2 > TYPED_ROWS)
    return;
  for (int side = 0; side < 2; side++)
    problem->rows[problem->row_count++] =
        (TypedRow){.sum = {{{TYPED_UNIT, literal_of(0, false), NO_LITERAL}}, 1},
                   .right_side = side ? variable->upper : variable->lower,
                   .relation = side ? RELATION_AT_MOST : RELATION_AT_LEAST,
                   .condition = NO_LITERAL};
  variable->has_lower = variable->has_upper = false;
}

static void play(Random *random, unsigned features) {
  Case given = {.census = {.evaluate = evaluate,
                           .problem = &given,
                           .is_partial = features & ~(unsigned)TYPED_ALL_BOUNDED}};
  typed_generate(random, features, &given.problem);
  TypedProblem stated = given.problem;
  if (!given.census.is_partial && one_in(random, 3))
    move_bounds_into_rows(&stated);
  PboptSolver *solver = typed_load(&stated);
  given.census.maximises[0] = stated.maximise;
  for (uint32_t left = stated.has_objective ? random_below(random, LATER + 1) : 0; left; left--)
    add_later_objective(&given, random, solver);
  given.census.objectives = given.later_count + model_has_objective(solver->model);
  count_solutions(&given, (Rational[TYPED_VARIABLES]){0}, 0);
  for (int question = 0; question < 2; question++)
    listed += census_check(&given.census, random, solver,
                           one_in(random, 2) ? typed_random_literal(random, &stated) : 0);
  census_release(&given.census);
  pbopt_delete(solver);
}

static void play_bounded(Random *random) { play(random, random_below(random, TYPED_OPEN_BOUNDS)); }

static void play_open(Random *random) {
  play(random, TYPED_OPEN_BOUNDS | random_below(random, TYPED_OPEN_BOUNDS));
}

// The census finds only vertices, which a strict row may cut off.
static void play_continuous(Random *random) {
  play(random, TYPED_CONTINUOUS | random_below(random, TYPED_COMPARISONS) |
                   (one_in(random, 2) ? TYPED_OPEN_BOUNDS : 0));
}

static void play_and_count(uint64_t rounds, void (*round)(Random *random)) {
  listed = 0;
  play_rounds(rounds, round);
  assert_true(listed > rounds);
}

static void bounded_integers_lose_no_value(void **state) {
  (void)state;
  play_and_count(300, play_bounded);
}

static void open_integers_lose_none_or_are_refused(void **state) {
  (void)state;
  play_and_count(400, play_open);
}

static void continuous_variables_take_their_best_values(void **state) {
  (void)state;
  play_and_count(300, play_continuous);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(bounded_integers_lose_no_value),
                                     seeded_test(open_integers_lose_none_or_are_refused),
                                     seeded_test(continuous_variables_take_their_best_values)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
