// Checks the seven measures of quality, and when a constraint is measured.
#include "src/core/analyze.h"
#include "src/strategy/measure.h"
#include "src/strategy/quality.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

static uint64_t measure_of(Core *core, Measure measure, const Constraint *constraint,
                           const char *implied) {
  assert_true(stage_is_true(core, implied));
  return measure_reason(core, measure, constraint, literal_named(implied), UINT32_MAX);
}

static void each_measure_has_its_value_on_the_example(void **state) {
  (void)state;
  static const uint64_t expected[] = {
      [MEASURE_DEGREE] = 6, [MEASURE_DEGREE_BITS] = 3, [MEASURE_LBD_A] = 3, [MEASURE_LBD_S] = 4,
      [MEASURE_LBD_D] = 5,  [MEASURE_LBD_F] = 2,       [MEASURE_LBD_E] = 1};
  Core *core = stage_new(core_default_settings());
  const Constraint *example = stage_example(core);
  for (Measure measure = MEASURE_DEGREE; measure <= MEASURE_LBD_E; measure++)
    assert_int_equal(measure_of(core, measure, example, "b"), expected[measure]);
  core_delete(core);
}

// b shares the level of a, and f is false at the root.
static void the_five_lbds_agree_on_a_clause(void **state) {
  (void)state;
  Core *core = stage_new(core_default_settings());
  const Constraint *clause = stage_add(core, "1 a 1 b 1 c 1 d 1 e 1 f >= 1");
  stage_add(core, "1 a 1 ~b >= 1");
  stage_add(core, "1 ~f >= 1");
  assert_true(stage_decide(core, "~a g ~c ~d"));
  for (Measure measure = MEASURE_DEGREE; measure <= MEASURE_LBD_E; measure++)
    assert_int_equal(measure_of(core, measure, clause, "e"), counts_levels(measure) ? 3 : 1);
  core_delete(core);
}

static void a_learnt_clause_counts_the_level_of_its_conflict(void **state) {
  (void)state;
  for (Reduce reduce = REDUCE_LBD_A; reduce <= REDUCE_LBD_E; reduce++) {
    Core *core = stage_new(settings_with((Strategy){.reduce = reduce}));
    stage_add(core, "1 a 1 b 1 c 1 d >= 1");
    stage_add(core, "1 a 1 b 1 c 1 ~d >= 1");
    assert_false(stage_decide(core, "~a g ~b ~c"));
    assert_int_equal(analyze(core), CORE_UNDECIDED);
    assert_int_equal(core->learnts.size, 1);
    assert_int_equal(constraint_at(core, core->learnts.data[0])->quality, 3);
    core_delete(core);
  }
}

static uint16_t quality_after_use(Reduce reduce, uint16_t before) {
  Core *core = stage_new(settings_with((Strategy){.reduce = reduce}));
  Constraint *example = stage_example(core);
  example->learnt = true;
  example->quality = before;
  quality_note_use(core, example, literal_named("b"));
  const uint16_t after = example->quality;
  core_delete(core);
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
