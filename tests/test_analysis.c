// Checks what each --analysis makes of a reason, on the examples of Le Berre and Parrain.
#include "src/core/analyze.h"
#include "src/core/resolve.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

// In the order of the variables, and without the terms that have cancelled.
static void assert_terms(const Row *row, const char *expected) {
  Row sorted = {.degree = row->degree};
  for (Variable variable = 0; variable < NOTATION_VARIABLES; variable++)
    FOR_EACH (term, row->terms)
      if (term->coefficient && variable_of(term->literal) == variable)
        VECTOR_PUSH(sorted.terms, *term);
  assert_row(&sorted, expected);
  VECTOR_RELEASE(sorted.terms);
}

// 5a + 3b + 2c + 2d + e = 8, whose upper half is violated.
static Core *stage_conflict(Analysis analysis) {
  Core *core = stage_new(settings_with((Strategy){.analysis = analysis}));
  stage_add(core, "5 a 3 b 2 c 2 d 1 e >= 8");
  stage_add(core, "-5 a -3 b -2 c -2 d -1 e >= -8");
  stage_add(core, "1 a 1 c 1 d >= 2");
  assert_true(stage_decide(core, "~e"));
  assert_true(stage_is_true(core, "a"));
  assert_false(stage_decide(core, "~d"));
  assert_true(stage_is_true(core, "b") && stage_is_true(core, "c"));
  return core;
}

static void saturation_weakens_until_the_conflict_stays(void **state) {
  (void)state;
  Core *core = stage_conflict(ANALYSIS_SATURATION);
  size_t position = core->trail.size;
  cut_start(core, core->conflict);
  assert_terms(&core->cut.row, "5 ~a 3 ~b 2 ~c 2 ~d 1 ~e >= 5");
  resolve_next(core, &position);
  assert_terms(&core->reason, "1 b 1 d 1 e >= 1");
  assert_terms(&core->cut.row, "2 ~a 2 ~c 1 d 2 e >= 2");
  assert_int_equal(core->statistics.saturated_reasons, 1);
  core_delete(core);
}

static void the_result_implies_a_literal_at_the_earlier_level(void **state) {
  (void)state;
  Core *core = stage_conflict(ANALYSIS_SATURATION);
  assert_int_equal(analyze(core), CORE_UNDECIDED);
  assert_int_equal(core->level, 1);
  assert_true(stage_is_true(core, "~c"));
  core_delete(core);
}

// Resolves a against the clause ~a | c. Of the reason's other literals b and e are true, c is
// false and d is free.
static void check_step(Analysis analysis, const char *reason, const char *cut) {
  Core *core = stage_new(settings_with((Strategy){.analysis = analysis}));
  stage_add(core, "3 a 5 b 4 c 1 d 3 e >= 10");
  assert_true(stage_decide(core, "b e ~c"));
  VECTOR_PUSH(core->clause, literal_named("~a"));
  VECTOR_PUSH(core->clause, literal_named("c"));
  size_t position = core->trail.size;
  cut_start_clause(core);
  resolve_next(core, &position);
  assert_terms(&core->reason, reason);
  assert_terms(&core->cut.row, cut);
  core_delete(core);
}

static void each_analysis_keeps_its_own_part_of_a_reason(void **state) {
  (void)state;
  check_step(ANALYSIS_SATURATION, "3 a 5 b 4 c 1 d 3 e >= 10", "5 b 7 c 1 d 3 e >= 10");
  check_step(ANALYSIS_PARTIAL, "1 a 1 b 2 c 1 e >= 3", "1 b 3 c 1 e >= 3");
  check_step(ANALYSIS_DIVISION, "1 a 2 c 1 e >= 2", "2 c 1 e >= 2");
  check_step(ANALYSIS_RESOLUTION, "1 a 1 c >= 1", "1 c >= 1");
}

// The reason for b has slack 2, which the conflict's slack of -2 cannot absorb at 3 to 3.
static void auto_scales_only_when_that_keeps_the_conflict(void **state) {
  (void)state;
  check_step(ANALYSIS_AUTO, "3 a 5 b 4 c 1 d 3 e >= 10", "5 b 7 c 1 d 3 e >= 10");
  Core *core = stage_conflict(ANALYSIS_AUTO);
  size_t position = core->trail.size;
  cut_start(core, core->conflict);
  resolve_next(core, &position);
  assert_terms(&core->reason, "1 a 1 b 1 d 1 e >= 2");
  assert_int_equal(core->statistics.exact_reasons, 0);
  core_delete(core);
}

// 3a - 7b < -2. The paper has degree 10, which would exclude a = b = 1.
static void a_strict_upper_bound_normalises(void **state) {
  (void)state;
  Inequality inequality = {0};
  parse_inequality("-3 a 7 b >= 3", &inequality);
  assert_inequality(&inequality, "3 ~a 7 b >= 6");
  inequality_release(&inequality);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(saturation_weakens_until_the_conflict_stays),
      cmocka_unit_test(the_result_implies_a_literal_at_the_earlier_level),
      cmocka_unit_test(each_analysis_keeps_its_own_part_of_a_reason),
      cmocka_unit_test(auto_scales_only_when_that_keeps_the_conflict),
      cmocka_unit_test(a_strict_upper_bound_normalises),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
