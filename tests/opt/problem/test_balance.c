// Checks which style of analysis is found to suit a search.
#include "opt/problem/context.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

static void assert_suits(Context context, uint64_t stronger, bool cutting_planes, bool clauses) {
  context.cdcl = stage_new(cdcl_default_settings());
  const CdclStatistics before = context.cdcl->statistics;
  context.cdcl->statistics.conflicts = 100;
  context.cdcl->statistics.learnt_stronger = stronger;
  Balance balance = {0};
  balance_observe(&balance, &context, &before);
  assert_int_equal(balance_suitability(&balance, &context, STYLE_CUTTING_PLANES) == 1,
                   cutting_planes);
  assert_int_equal(balance_suitability(&balance, &context, STYLE_CLAUSES) == 1, clauses);
  cdcl_delete(context.cdcl);
}

static void cutting_planes_suit_while_they_beat_clauses(void **state) {
  (void)state;
  assert_suits((Context){0}, 24, false, true);
  assert_suits((Context){0}, 25, true, true);
  assert_suits((Context){0}, 50, true, false);
}

static void clauses_suit_an_encoding(void **state) {
  (void)state;
  assert_suits((Context){.clausal = true, .encoding.count = 1}, 100, false, true);
}

static void a_chosen_analysis_is_not_judged(void **state) {
  (void)state;
  assert_suits((Context){.settings.cdcl.strategy.analysis = ANALYSIS_DIVISION}, 0, true, true);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cutting_planes_suit_while_they_beat_clauses),
      cmocka_unit_test(clauses_suit_an_encoding),
      cmocka_unit_test(a_chosen_analysis_is_not_judged),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
