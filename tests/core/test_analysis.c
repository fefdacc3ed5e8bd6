// Checks what each --analysis makes of a reason, on the examples of Le Berre and Parrain.
#include "src/core/analyze/analyze.h"
#include "src/core/analyze/resolve.h"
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
static Cdcl *stage_conflict(Analysis analysis) {
  Cdcl *cdcl = stage_new(settings_with((Strategy){.analysis = analysis}));
  stage_add(cdcl, "5 a 3 b 2 c 2 d 1 e >= 8");
  stage_add(cdcl, "-5 a -3 b -2 c -2 d -1 e >= -8");
  stage_add(cdcl, "1 a 1 c 1 d >= 2");
  assert_true(stage_decide(cdcl, "~e"));
  assert_true(stage_is_true(cdcl, "a"));
  assert_false(stage_decide(cdcl, "~d"));
  assert_true(stage_is_true(cdcl, "b") && stage_is_true(cdcl, "c"));
  return cdcl;
}

static void saturation_weakens_until_the_conflict_stays(void **state) {
  (void)state;
  Cdcl *cdcl = stage_conflict(ANALYSIS_SATURATION);
  size_t position = cdcl->trail.size;
  cut_start(cdcl, cdcl->conflict);
  assert_terms(&cdcl->cut.row, "5 ~a 3 ~b 2 ~c 2 ~d 1 ~e >= 5");
  resolve_next(cdcl, &position);
  assert_terms(&cdcl->reason, "1 b 1 d 1 e >= 1");
  assert_terms(&cdcl->cut.row, "2 ~a 2 ~c 1 d 2 e >= 2");
  assert_int_equal(cdcl->statistics.saturated_reasons, 1);
  cdcl_delete(cdcl);
}

static void the_result_implies_a_literal_at_the_earlier_level(void **state) {
  (void)state;
  Cdcl *cdcl = stage_conflict(ANALYSIS_SATURATION);
  assert_int_equal(analyze(cdcl), CDCL_UNDECIDED);
  assert_int_equal(cdcl->level, 1);
  assert_true(stage_is_true(cdcl, "~c"));
  cdcl_delete(cdcl);
}

// Resolves a against the clause ~a | c. Of the reason's other literals b and e are true, c is
// false and d is free.
static void check_step(Analysis analysis, const char *reason, const char *cut) {
  Cdcl *cdcl = stage_new(settings_with((Strategy){.analysis = analysis}));
  stage_add(cdcl, "3 a 5 b 4 c 1 d 3 e >= 10");
  assert_true(stage_decide(cdcl, "b e ~c"));
  VECTOR_PUSH(cdcl->clause, literal_named("~a"));
  VECTOR_PUSH(cdcl->clause, literal_named("c"));
  size_t position = cdcl->trail.size;
  cut_start_clause(cdcl);
  resolve_next(cdcl, &position);
  assert_terms(&cdcl->reason, reason);
  assert_terms(&cdcl->cut.row, cut);
  cdcl_delete(cdcl);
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
  Cdcl *cdcl = stage_conflict(ANALYSIS_AUTO);
  size_t position = cdcl->trail.size;
  cut_start(cdcl, cdcl->conflict);
  resolve_next(cdcl, &position);
  assert_terms(&cdcl->reason, "1 a 1 b 1 d 1 e >= 2");
  assert_int_equal(cdcl->statistics.exact_reasons, 0);
  cdcl_delete(cdcl);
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
