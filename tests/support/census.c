#include "tests/support/census.h"

#include "opt/api/solver.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"

#include <stdio.h>

#define OK(call) assert_int_equal(call, PBOPT_OK)

enum { MOST_LISTED = 60 };

typedef struct {
  Census *census;
  PboptSolver *solver;
  int32_t assumption;
  bool is_pareto, is_projected[CENSUS_VARIABLES];
  uint64_t wanted;
  VECTOR(Specimen) listed, improved;
} Hearing;

static void release_specimen(Specimen *specimen) {
  for (size_t i = 0; i < CENSUS_OBJECTIVES; i++)
    rational_release(&specimen->scores[i]);
}

void census_release(Census *census) {
  FOR_EACH (specimen, census->specimens)
    release_specimen(specimen);
  VECTOR_RELEASE(census->specimens);
}

static int compare_at(const Census *census, const Specimen *one, const Specimen *other, size_t i) {
  const int order = rational_compare(one->scores[i], other->scores[i]);
  return census->maximises[i] ? -order : order;
}

static int compare(const Census *census, const Specimen *one, const Specimen *other) {
  int order = 0;
  for (size_t i = 0; i < census->objectives && !order; i++)
    order = compare_at(census, one, other, i);
  return order;
}

static bool covers(const Census *census, const Specimen *one, const Specimen *other) {
  for (size_t i = 0; i < census->objectives; i++)
    if (compare_at(census, one, other, i) > 0)
      return false;
  return true;
}

static bool look_alike(const Hearing *hearing, const Specimen *one, const Specimen *other) {
  for (size_t i = 0; i < CENSUS_VARIABLES; i++)
    if (hearing->is_projected[i] && one->values[i] != other->values[i])
      return false;
  return true;
}

static bool is_assumed(const Hearing *hearing, const Specimen *specimen) {
  const int32_t literal = hearing->assumption;
  return !literal || specimen->values[abs(literal) - 1] == (literal > 0);
}

static Rational number_in(const char *text) {
  Rational number = {0};
  assert_true(text && rational_parse(&number, text, strlen(text)));
  return number;
}

static Specimen take_answer(const Hearing *hearing) {
  const Census *census = hearing->census;
  const PboptSolver *solver = hearing->solver;
  Specimen specimen = {0};
  Rational values[CENSUS_VARIABLES] = {0};
  for (int32_t i = 0; i < pbopt_variable_count(solver); i++) {
    values[i] = number_in(pbopt_variable_text(solver, i + 1));
    pbopt_variable_integer(solver, i + 1, &specimen.values[i]);
  }
  assert_true(census->evaluate(census->problem, values, specimen.scores));
  assert_true(is_assumed(hearing, &specimen));
  for (size_t i = 0; i < census->objectives; i++) {
    Rational told = number_in(pbopt_objective_text_at(solver, i));
    assert_int_equal(rational_compare(told, specimen.scores[i]), 0);
    rational_release(&told);
  }
  assert_null(pbopt_objective_text_at(solver, census->objectives));
  for (size_t i = 0; i < CENSUS_VARIABLES; i++)
    rational_release(&values[i]);
  return specimen;
}

static void hear(void *state, PboptEvent event) {
  Hearing *hearing = state;
  if (event == PBOPT_EVENT_LISTED) {
    VECTOR_PUSH(hearing->listed, take_answer(hearing));
    assert_int_equal(pbopt_listed_count(hearing->solver), hearing->listed.size);
  } else if (event == PBOPT_EVENT_SOLUTION) {
    assert_true(!hearing->is_pareto && !hearing->listed.size);
    VECTOR_PUSH(hearing->improved, take_answer(hearing));
    const Specimen *last = &VECTOR_LAST(hearing->improved);
    assert_true(hearing->improved.size == 1 || compare(hearing->census, last, last - 1) < 0);
    assert_true(hearing->census->objectives < 2 || pbopt_status(hearing->solver) != PBOPT_OPTIMUM);
  }
}

static void choose_projection(Hearing *hearing, Random *random) {
  PboptSolver *solver = hearing->solver;
  const bool takes_all = one_in(random, 2);
  int32_t variables[CENSUS_VARIABLES];
  size_t count = 0;
  for (int32_t i = 0; i < pbopt_variable_count(solver); i++) {
    const PboptVariableKind kind = pbopt_variable_kind(solver, i + 1);
    hearing->is_projected[i] = kind != PBOPT_KIND_CONTINUOUS &&
                               kind != PBOPT_KIND_SEMI_CONTINUOUS &&
                               (takes_all || one_in(random, 2));
    if (hearing->is_projected[i])
      variables[count++] = i + 1;
  }
  OK(pbopt_set_projection(solver, takes_all ? NULL : variables, count));
}

static void choose_request(Hearing *hearing, Random *random) {
  static const char *const encodings[] = {"auto", "binary", "order"};
  PboptSolver *solver = hearing->solver;
  const uint64_t version = solver->settings.cdcl_version;
  solver->settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  solver->settings.cdcl_version = version + 1;
  OK(pbopt_set_option(solver, "threads", one_in(random, 20) ? "2" : "1"));
  OK(pbopt_set_option(solver, "integer-encoding", RANDOM_ITEM(random, encodings)));
  hearing->is_pareto = one_in(random, hearing->census->objectives > 1 ? 2 : 10);
  OK(pbopt_set_option(solver, "objectives", hearing->is_pareto ? "pareto" : "lexicographic"));
  char count[16];
  hearing->wanted = one_in(random, 5) ? random_between(random, 1, 3) : MOST_LISTED;
  snprintf(count, sizeof count, "%d", (int)hearing->wanted);
  if (!hearing->is_pareto && one_in(random, 6))
    hearing->wanted = 0;
  OK(pbopt_set_option(solver, "solutions", hearing->wanted ? count : "none"));
  choose_projection(hearing, random);
}

static void check_solutions(const Hearing *hearing, const Specimen *answer) {
  const Census *census = hearing->census;
  FOR_EACH (listed, hearing->listed) {
    assert_int_equal(compare(census, listed, answer), 0);
    for (const Specimen *earlier = hearing->listed.data; earlier != listed; earlier++)
      assert_false(look_alike(hearing, listed, earlier));
  }
  FOR_EACH (specimen, census->specimens) {
    if (!is_assumed(hearing, specimen))
      continue;
    const int order = compare(census, specimen, answer);
    assert_true(order >= 0);
    bool is_missed = !order && pbopt_is_listing_complete(hearing->solver);
    FOR_EACH (listed, hearing->listed)
      is_missed = is_missed && !look_alike(hearing, listed, specimen);
    assert_false(is_missed);
  }
  assert_int_equal(pbopt_status(hearing->solver),
                   census->objectives ? PBOPT_OPTIMUM : PBOPT_SATISFIABLE);
}

static void check_front(const Hearing *hearing) {
  const Census *census = hearing->census;
  const bool is_complete = pbopt_is_listing_complete(hearing->solver);
  for (size_t i = 1; i < hearing->listed.size; i++)
    assert_true(compare(census, &hearing->listed.data[i - 1], &hearing->listed.data[i]) < 0);
  FOR_EACH (specimen, census->specimens) {
    if (!is_assumed(hearing, specimen))
      continue;
    bool is_covered = false;
    FOR_EACH (listed, hearing->listed) {
      assert_false(covers(census, specimen, listed) && compare(census, specimen, listed));
      is_covered |= covers(census, listed, specimen);
    }
    assert_true(is_covered || !is_complete);
  }
  assert_int_equal(pbopt_status(hearing->solver),
                   census->objectives && is_complete ? PBOPT_OPTIMUM : PBOPT_SATISFIABLE);
}

static void check_answer(const Hearing *hearing) {
  const PboptSolver *solver = hearing->solver;
  const uint64_t count = hearing->listed.size;
  assert_true(pbopt_listed_count(solver) == count && count <= hearing->wanted);
  assert_true(count == hearing->wanted || pbopt_is_listing_complete(solver));
  if (pbopt_status(solver) == PBOPT_UNSATISFIABLE) {
    FOR_EACH (specimen, hearing->census->specimens)
      assert_false(is_assumed(hearing, specimen));
    return;
  }
  assert_true(count || !hearing->wanted);
  Specimen answer = take_answer(hearing);
  if (hearing->is_pareto)
    check_front(hearing);
  else
    check_solutions(hearing, &answer);
  release_specimen(&answer);
}

uint64_t census_check(Census *census, Random *random, PboptSolver *solver, int32_t assumption) {
  Hearing hearing = {.census = census, .solver = solver, .assumption = assumption};
  choose_request(&hearing, random);
  assert_int_equal(pbopt_objective_count(solver), census->objectives);
  const size_t constraints = pbopt_constraint_count(solver);
  pbopt_set_event_callback(solver, hear, &hearing);
  const PboptResult result = pbopt_solve_assuming(solver, &assumption, assumption != 0);
  pbopt_set_event_callback(solver, NULL, NULL);
  if (result == PBOPT_OK)
    check_answer(&hearing);
  else if (result != PBOPT_BAD_INPUT || !census->is_partial)
    fail_msg("%s", pbopt_error_message(solver));
  assert_int_equal(pbopt_constraint_count(solver), constraints);
  const uint64_t count = hearing.listed.size;
  FOR_EACH (specimen, hearing.listed)
    release_specimen(specimen);
  FOR_EACH (specimen, hearing.improved)
    release_specimen(specimen);
  VECTOR_RELEASE(hearing.listed);
  VECTOR_RELEASE(hearing.improved);
  return count;
}
