// Follows learnt constraints through the life cycle of --reduce=freeze.
#include "src/core/linear.h"
#include "src/core/trail.h"
#include "src/strategy/quality.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

enum { POOR = 4, LIFETIME = 7 };

// One of each form. All imply c once a and b are false.
static const char *const forms[] = {"1 a 1 b 1 c >= 1", "1 a 1 b 1 c 1 d >= 2",
                                    "3 a 3 b 2 c 1 d >= 3"};

// Returns the conflicts that it took.
static unsigned await_cleaning(Core *core) {
  unsigned conflicts = 0;
  for (; !core->reducer.due; conflicts++) {
    assert_true(conflicts < 10000);
    core->statistics.conflicts++;
    reducer_learnt(core, NULL);
  }
  return conflicts;
}

static bool clean(Core *core) {
  await_cleaning(core);
  return reduce(core);
}

static void set_phases(Core *core, const char *names) {
  for (Literal literal; (literal = next_literal(&names)) != NO_LITERAL;)
    core_prefer(core, literal);
}

// The least deviation is a quarter.
static Core *freezing(void) {
  Core *core = stage_new(settings_with((Strategy){.reduce = REDUCE_FREEZE}));
  assert_true(stage_decide(core, "m ~n ~o ~p"));
  assert_true(clean(core));
  return core;
}

static Core *with_frozen(const char *text) {
  Core *core = freezing();
  stage_add_learnt(core, text, POOR);
  set_phases(core, "a b");
  assert_true(clean(core));
  assert_int_equal(core->statistics.frozen, 1);
  return core;
}

static void cleanings_come_after_500_conflicts_and_then_100_more(void **state) {
  (void)state;
  Core *core = stage_new(settings_with((Strategy){.reduce = REDUCE_FREEZE}));
  for (unsigned interval = 500; interval <= 900; interval += 100) {
    assert_int_equal(await_cleaning(core), interval);
    assert_true(reduce(core));
  }
  core_delete(core);
}

static void assert_least_deviation(Core *core, const char *decisions, float expected) {
  assert_true(stage_decide(core, decisions));
  assert_true(clean(core));
  assert_float_equal((float)core->reducer.freezer.least_deviation, expected, 1e-6F);
}

static void the_deviation_counts_flips_among_the_variables_assigned_since(void **state) {
  (void)state;
  Core *core = freezing();
  assert_least_deviation(core, "", 1.F / 4);
  assert_least_deviation(core, "a ~b", 1.F / 4);
  assert_least_deviation(core, "a ~b ~c ~d ~m", 1.F / 5);
  core_delete(core);
}

static void only_a_share_above_the_deviation_freezes(void **state) {
  (void)state;
  Core *core = freezing();
  stage_add_learnt(core, "1 a 1 b 1 c 1 d >= 1", POOR);
  stage_add_learnt(core, "1 a 1 e 1 f >= 1", POOR);
  set_phases(core, "a");
  assert_true(clean(core));
  assert_true(stage_implies(core, "~a ~b ~c", "d"));
  assert_false(stage_implies(core, "~a ~e", "f"));
  core_delete(core);
}

static void a_frozen_constraint_is_silent_until_it_thaws(void **state) {
  (void)state;
  for (size_t i = 0; i < LENGTH(forms); i++) {
    Core *core = with_frozen(forms[i]);
    assert_false(stage_implies(core, "~a ~b", "c"));
    assert_true(clean(core));
    assert_int_equal(core->statistics.thawed, 1);
    assert_true(stage_implies(core, "~a ~b", "c"));
    core_delete(core);
  }
}

static void a_thawed_constraint_may_propagate_at_once(void **state) {
  (void)state;
  for (size_t i = 0; i < LENGTH(forms); i++) {
    Core *core = with_frozen(forms[i]);
    stage_add(core, "1 ~c 1 e >= 1");
    stage_add(core, "1 ~a 1 ~b >= 2");
    assert_false(stage_is_true(core, "c"));
    assert_true(clean(core));
    assert_true(stage_is_true(core, "c") && stage_is_true(core, "e"));
    core_delete(core);
  }
}

static void a_thawed_constraint_may_conflict_at_once(void **state) {
  (void)state;
  for (size_t i = 0; i < LENGTH(forms); i++) {
    Core *core = with_frozen(forms[i]);
    stage_add(core, "1 ~a 1 ~b 1 ~c >= 3");
    assert_false(clean(core));
    assert_true(core->unsatisfiable);
    core_delete(core);
  }
}

// Ends the core.
static void assert_deleted_after(Core *core, unsigned cleanings) {
  for (; cleanings; cleanings--) {
    assert_int_equal(core->learnts.size, 1);
    assert_true(clean(core));
  }
  assert_int_equal(core->learnts.size, 0);
  assert_int_equal(core->statistics.deleted, 1);
  core_delete(core);
}

static void seven_frozen_cleanings_delete(void **state) {
  (void)state;
  for (size_t i = 0; i < LENGTH(forms); i++)
    assert_deleted_after(with_frozen(forms[i]), LIFETIME);
}

static void seven_unused_cleanings_in_a_row_delete(void **state) {
  (void)state;
  Core *core = freezing();
  stage_add_learnt(core, "1 a 1 b 1 c 1 d 1 e >= 1", POOR);
  for (int i = 1; i < LIFETIME; i++)
    assert_true(clean(core));
  assert_true(stage_decide(core, "~a ~b ~c ~d"));
  await_cleaning(core);
  quality_note_use(core, constraint_at(core, core->learnts.data[0]), literal_named("e"));
  assert_true(reduce(core));
  assert_int_equal(core->statistics.frozen, 0);
  assert_deleted_after(core, LIFETIME);
}

static void an_lbd_of_three_stays_active_for_good(void **state) {
  (void)state;
  Core *core = freezing();
  stage_add_learnt(core, forms[0], 3);
  set_phases(core, "a b c");
  for (int i = 0; i < 3 * LIFETIME; i++)
    assert_true(clean(core));
  assert_true(stage_implies(core, "~a ~b", "c"));
  core_delete(core);
}

static void a_constraint_wakes_only_if_thawed_and_on_an_active_shelf(void **state) {
  (void)state;
  Core *core = with_frozen(forms[2]);
  linear_shelve(core, constraint_at(core, core->learnts.data[0]), 1);
  core_focus(core, (Focus){.active = 1});
  assert_false(stage_implies(core, "~a ~b", "c"));
  core_focus(core, (Focus){.active = 2});
  assert_true(clean(core));
  assert_false(stage_implies(core, "~a ~b", "c"));
  core_focus(core, (Focus){.active = 1});
  assert_true(clean(core));
  assert_true(stage_implies(core, "~a ~b", "c"));
  core_delete(core);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cleanings_come_after_500_conflicts_and_then_100_more),
      cmocka_unit_test(the_deviation_counts_flips_among_the_variables_assigned_since),
      cmocka_unit_test(only_a_share_above_the_deviation_freezes),
      cmocka_unit_test(a_frozen_constraint_is_silent_until_it_thaws),
      cmocka_unit_test(a_thawed_constraint_may_propagate_at_once),
      cmocka_unit_test(a_thawed_constraint_may_conflict_at_once),
      cmocka_unit_test(seven_frozen_cleanings_delete),
      cmocka_unit_test(seven_unused_cleanings_in_a_row_delete),
      cmocka_unit_test(an_lbd_of_three_stays_active_for_good),
      cmocka_unit_test(a_constraint_wakes_only_if_thawed_and_on_an_active_shelf),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
