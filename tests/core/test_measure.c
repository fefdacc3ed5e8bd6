// Checks the seven measures of quality, and when a constraint is measured.
#include "src/core/analyze/analyze.h"
#include "src/core/strategy/measure.h"
#include "src/core/strategy/quality.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

static uint64_t measure_of(Cdcl *cdcl, Measure measure, const Constraint *constraint,
                           const char *implied) {
  assert_true(stage_is_true(cdcl, implied));
  return measure_reason(cdcl, measure, constraint, literal_named(implied), UINT32_MAX);
}

static void each_measure_has_its_value_on_the_example(void **state) {
  (void)state;
  static const uint64_t expected[] = {
      [MEASURE_DEGREE] = 6, [MEASURE_DEGREE_BITS] = 3, [MEASURE_LBD_A] = 3, [MEASURE_LBD_S] = 4,
      [MEASURE_LBD_D] = 5,  [MEASURE_LBD_F] = 2,       [MEASURE_LBD_E] = 1};
  Cdcl *cdcl = stage_new(cdcl_default_settings());
  const Constraint *example = stage_example(cdcl);
  for (Measure measure = MEASURE_DEGREE; measure <= MEASURE_LBD_E; measure++)
    assert_int_equal(measure_of(cdcl, measure, example, "b"), expected[measure]);
  cdcl_delete(cdcl);
}

// b shares the level of a, and f is false at the root.
static void the_five_lbds_agree_on_a_clause(void **state) {
  (void)state;
  Cdcl *cdcl = stage_new(cdcl_default_settings());
  const Constraint *clause = stage_add(cdcl, "1 a 1 b 1 c 1 d 1 e 1 f >= 1");
  stage_add(cdcl, "1 a 1 ~b >= 1");
  stage_add(cdcl, "1 ~f >= 1");
  assert_true(stage_decide(cdcl, "~a g ~c ~d"));
  for (Measure measure = MEASURE_DEGREE; measure <= MEASURE_LBD_E; measure++)
    assert_int_equal(measure_of(cdcl, measure, clause, "e"), counts_levels(measure) ? 3 : 1);
  cdcl_delete(cdcl);
}

static void a_learnt_clause_counts_the_level_of_its_conflict(void **state) {
  (void)state;
  for (Reduce reduce = REDUCE_LBD_A; reduce <= REDUCE_LBD_E; reduce++) {
    Cdcl *cdcl = stage_new(settings_with((Strategy){.reduce = reduce}));
    stage_add(cdcl, "1 a 1 b 1 c 1 d >= 1");
    stage_add(cdcl, "1 a 1 b 1 c 1 ~d >= 1");
    assert_false(stage_decide(cdcl, "~a g ~b ~c"));
    assert_int_equal(analyze(cdcl), CDCL_UNDECIDED);
    assert_int_equal(cdcl->learnts.size, 1);
    assert_int_equal(constraint_at(cdcl, cdcl->learnts.data[0])->quality, 3);
    cdcl_delete(cdcl);
  }
}

static uint16_t quality_after_use(Reduce reduce, uint16_t before) {
  Cdcl *cdcl = stage_new(settings_with((Strategy){.reduce = reduce}));
  Constraint *example = stage_example(cdcl);
  example->learnt = true;
  example->quality = before;
  quality_note_use(cdcl, example, literal_named("b"));
  const uint16_t after = example->quality;
  cdcl_delete(cdcl);
  return after;
}

static void a_reason_is_measured_again_and_only_improves(void **state) {
  (void)state;
  assert_int_equal(quality_after_use(REDUCE_LBD_A, 90), 3);
  assert_int_equal(quality_after_use(REDUCE_LBD_S, 90), 4);
  assert_int_equal(quality_after_use(REDUCE_LBD_D, 90), 5);
  assert_int_equal(quality_after_use(REDUCE_LBD_F, 90), 2);
  assert_int_equal(quality_after_use(REDUCE_LBD_E, 90), 1);
  assert_int_equal(quality_after_use(REDUCE_LBD_D, 3), 3);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_measure_has_its_value_on_the_example),
      cmocka_unit_test(the_five_lbds_agree_on_a_clause),
      cmocka_unit_test(a_learnt_clause_counts_the_level_of_its_conflict),
      cmocka_unit_test(a_reason_is_measured_again_and_only_improves),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
