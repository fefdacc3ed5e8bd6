// Checks how `auto` switches: the bandit, the restart phases, and the balance of the two analyses.
#include "opt/balance.h"
#include "opt/state.h"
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

static void check_turns(uint64_t stronger, uint64_t cutting_turn, uint64_t clausal_turn) {
  const Optimizer optimizer = {.cdcl = stage_new(cdcl_default_settings())};
  const CdclStatistics before = optimizer.cdcl->statistics;
  optimizer.cdcl->statistics.conflicts = 100;
  optimizer.cdcl->statistics.learnt_stronger = stronger;
  Balance balance = {0};
  balance_observe(&balance, &optimizer, &before);
  assert_int_equal(balance_turn(&balance, false, 399), cutting_turn);
  assert_int_equal(balance_turn(&balance, true, 399), clausal_turn);
  cdcl_delete(optimizer.cdcl);
}

static void time_goes_to_cutting_planes_while_they_beat_clauses(void **state) {
  (void)state;
  check_turns(24, 40, 399);
  check_turns(25, 399, 399);
  check_turns(50, 399, 40);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_bandit_follows_the_cheapest_arm_as_it_changes),
      cmocka_unit_test(stable_and_focused_phases_alternate_and_grow),
      cmocka_unit_test(each_kind_of_focus_has_its_own_phase),
      cmocka_unit_test(a_chosen_strategy_is_never_switched),
      cmocka_unit_test(time_goes_to_cutting_planes_while_they_beat_clauses),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
