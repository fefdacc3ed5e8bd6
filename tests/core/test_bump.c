// Checks which variables gain score, and how much.
#include "src/core/analyze/analyze.h"
#include "src/core/analyze/reason.h"
#include "src/core/strategy/bump.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

enum { SCORED = 6 };

#define SCORES(...) ((const double[SCORED]){__VA_ARGS__})

// Those of a to f. Ends the core.
static void assert_scores(Cdcl *cdcl, const double *expected) {
  for (Variable variable = 0; variable < SCORED; variable++)
    assert_float_equal((float)cdcl->decider.heap.scores.data[variable], (float)expected[variable],
                       1e-6F);
  cdcl_delete(cdcl);
}

static void meet_reason_for_b(Cdcl *cdcl) {
  const Literal implied = literal_named("b");
  load_reason(cdcl, assignment_of(cdcl, implied)->reason, implied);
  bump_met(cdcl, &cdcl->reason, implied);
}

static Cdcl *after_example(Bump bump, BumpCount count) {
  Cdcl *cdcl = stage_new(settings_with((Strategy){.bump = bump, .bump_count = count}));
  stage_example(cdcl);
  cdcl->statistics.conflicts++;
  meet_reason_for_b(cdcl);
  return cdcl;
}

static void each_rule_bumps_its_variables_of_the_example(void **state) {
  (void)state;
  assert_scores(after_example(BUMP_ALL, BUMP_EACH), SCORES(1, 1, 1, 1, 1, 1));
  assert_scores(after_example(BUMP_ASSIGNED, BUMP_EACH), SCORES(1, 1, 0, 0, 1, 1));
  assert_scores(after_example(BUMP_FALSIFIED, BUMP_EACH), SCORES(1, 0, 0, 0, 1, 0));
  assert_scores(after_example(BUMP_EFFECTIVE, BUMP_EACH), SCORES(1, 0, 0, 0, 0, 0));
  assert_scores(after_example(BUMP_RATIO, BUMP_EACH),
                SCORES(5. / 6, 5. / 6, 1. / 6, 1. / 6, 1. / 6, 1. / 6));
}

static void a_reason_is_seen_as_it_was_when_it_fired(void **state) {
  (void)state;
  Cdcl *cdcl = stage_new(settings_with((Strategy){.bump = BUMP_ASSIGNED, .bump_count = BUMP_EACH}));
  stage_example(cdcl);
  assert_true(stage_decide(cdcl, "~c"));
  meet_reason_for_b(cdcl);
  assert_scores(cdcl, SCORES(1, 1, 0, 0, 1, 1));
}

static void once_starts_anew_with_each_conflict(void **state) {
  (void)state;
  Cdcl *cdcl = after_example(BUMP_ALL, BUMP_ONCE);
  cdcl->statistics.conflicts++;
  meet_reason_for_b(cdcl);
  assert_scores(cdcl, SCORES(2, 4, 2, 2, 2, 2));
}

// Analysis meets a and b in all three constraints, and eliminates c and d.
static Cdcl *after_conflict(BumpCount count, const char *last) {
  Cdcl *cdcl = stage_new(settings_with(
      (Strategy){.analysis = ANALYSIS_DIVISION, .bump = BUMP_ALL, .bump_count = count}));
  stage_add(cdcl, "1 a 1 b 1 c >= 1");
  stage_add(cdcl, "1 a 1 b 1 d >= 1");
  stage_add(cdcl, last);
  assert_false(stage_decide(cdcl, "~a ~b"));
  assert_int_equal(analyze(cdcl), CDCL_UNDECIDED);
  return cdcl;
}

static void a_conflict_bumps_once_or_at_each_meeting(void **state) {
  (void)state;
  const char *clause = "1 a 1 b 1 ~c 1 ~d >= 1";
  assert_scores(after_conflict(BUMP_EACH, clause), SCORES(3, 3, 2, 2, 0, 0));
  assert_scores(after_conflict(BUMP_ONCE, clause), SCORES(1, 1, 2, 2, 0, 0));
  const char *linear = "2 a 2 b 2 ~c 2 ~d 1 e >= 2";
  assert_scores(after_conflict(BUMP_ONCE, linear), SCORES(1, 1, 2, 2, 1, 0));
}

static Cdcl *at_the_start(InitialScores initial_scores) {
  CdclSettings settings = cdcl_default_settings();
  settings.initial_scores = initial_scores;
  Cdcl *cdcl = stage_new(settings);
  stage_add(cdcl, "1 a 1 b 1 c 1 d >= 3");
  stage_add(cdcl, "1 ~a 1 b 1 e >= 2");
  stage_add(cdcl, "1 a 1 c 1 e >= 1");
  stage_add(cdcl, "1 a 1 ~d >= 1");
  stage_add(cdcl, "3 f 2 a 1 b 1 c >= 3");
  // The second search must not add them again.
  Assumptions none = {0};
  for (int i = 0; i < 2; i++)
    assert_int_equal(cdcl_solve(cdcl, &none, (Budget){0, 0}), CDCL_UNDECIDED);
  return cdcl;
}

static void initial_scores_sum_the_degrees_of_cardinality_constraints(void **state) {
  (void)state;
  assert_scores(at_the_start(INITIAL_SCORES_DEGREE), SCORES(7, 5, 4, 4, 3, 0));
  assert_scores(at_the_start(INITIAL_SCORES_ZERO), SCORES(0));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_rule_bumps_its_variables_of_the_example),
      cmocka_unit_test(a_reason_is_seen_as_it_was_when_it_fired),
      cmocka_unit_test(once_starts_anew_with_each_conflict),
      cmocka_unit_test(a_conflict_bumps_once_or_at_each_meeting),
      cmocka_unit_test(initial_scores_sum_the_degrees_of_cardinality_constraints),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
