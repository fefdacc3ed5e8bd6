// Checks how `auto` switches: the bandit, and the restart phases.
#include "src/core/strategy/adapt.h"
#include "src/core/strategy/bandit.h"
#include "src/core/strategy/restart.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

static unsigned plays_of(Bandit *bandit, const double *costs, unsigned arm, unsigned plays) {
  unsigned count = 0;
  for (unsigned i = 0; i < plays; i++) {
    count += bandit->arm == arm;
    bandit_play(bandit, costs[bandit->arm]);
  }
  return count;
}

static void the_bandit_follows_the_cheapest_arm_as_it_changes(void **state) {
  (void)state;
  Bandit bandit = {0};
  assert_int_equal(plays_of(&bandit, (double[]){5, 3, 4}, 1, 24), 20);
  plays_of(&bandit, (double[]){5, 6, 2}, 2, 12);
  assert_int_equal(plays_of(&bandit, (double[]){5, 6, 2}, 2, 12), 10);
}

// Learns until the strategy in force has that restart rule, and returns how often.
static unsigned conflicts_until(Cdcl *cdcl, Restart rule) {
  unsigned conflicts = 0;
  for (; cdcl->strategy.restart != rule; conflicts++) {
    adapt_learnt(cdcl, NULL, NO_LITERAL);
    restarter_learnt(cdcl, NULL, NO_LITERAL);
    if (restart_due(cdcl))
      restart(cdcl);
  }
  return conflicts;
}

// A stable phase ends at the first Luby restart from 3,000 conflicts on.
static void stable_and_focused_phases_alternate_and_grow(void **state) {
  (void)state;
  Cdcl *cdcl = stage_new(cdcl_default_settings());
  assert_int_equal(conflicts_until(cdcl, RESTART_AUTO), 3200);
  assert_int_equal(conflicts_until(cdcl, RESTART_LUBY), 1000);
  assert_true(conflicts_until(cdcl, RESTART_AUTO) >= 6000);
  assert_int_equal(conflicts_until(cdcl, RESTART_LUBY), 2000);
  cdcl_delete(cdcl);
}

static void each_kind_of_focus_has_its_own_phase(void **state) {
  (void)state;
  Cdcl *cdcl = stage_new(cdcl_default_settings());
  conflicts_until(cdcl, RESTART_AUTO);
  cdcl_focus(cdcl, (Focus){.kind = 1});
  assert_int_equal(cdcl->strategy.restart, RESTART_LUBY);
  cdcl_focus(cdcl, (Focus){.kind = 0});
  assert_int_equal(cdcl->strategy.restart, RESTART_AUTO);
  cdcl_delete(cdcl);
}

static void a_chosen_strategy_is_never_switched(void **state) {
  (void)state;
  const Strategy chosen = {ANALYSIS_DIVISION, BUMP_RATIO, BUMP_EACH, REDUCE_PSM, RESTART_PICOSAT};
  Cdcl *cdcl = stage_new(settings_with(chosen));
  cdcl_focus(cdcl, (Focus){.clauses_only = true});
  assert_memory_equal(&cdcl->strategy, &chosen, sizeof chosen);
  assert_false(cdcl->clauses_only || cdcl->adapter.observes);
  cdcl_delete(cdcl);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_bandit_follows_the_cheapest_arm_as_it_changes),
      cmocka_unit_test(stable_and_focused_phases_alternate_and_grow),
      cmocka_unit_test(each_kind_of_focus_has_its_own_phase),
      cmocka_unit_test(a_chosen_strategy_is_never_switched),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
