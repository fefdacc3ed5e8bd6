// Follows learnt constraints through the life cycle of --reduce=freeze.
#include "src/core/propagate/trail.h"
#include "src/core/store/terms.h"
#include "src/core/strategy/quality.h"
#include "src/core/strategy/reduce.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

enum { POOR = 4, LIFETIME = 7 };

// One of each form. All imply c once a and b are false.
static const char *const forms[] = {"1 a 1 b 1 c >= 1", "1 a 1 b 1 c 1 d >= 2",
                                    "3 a 3 b 2 c 1 d >= 3"};

// Returns the conflicts that it took.
static unsigned await_cleaning(Cdcl *cdcl) {
  unsigned conflicts = 0;
  for (; !cdcl->reducer.due; conflicts++) {
    assert_true(conflicts < 10000);
    cdcl->statistics.conflicts++;
    reducer_learnt(cdcl, NULL);
  }
  return conflicts;
}

static bool clean(Cdcl *cdcl) {
  await_cleaning(cdcl);
  return reduce(cdcl);
}

static void set_phases(Cdcl *cdcl, const char *names) {
  for (Literal literal; (literal = next_literal(&names)) != NO_LITERAL;)
    cdcl_prefer(cdcl, literal);
}

// The least deviation is a quarter.
static Cdcl *freezing(void) {
  Cdcl *cdcl = stage_new(settings_with((Strategy){.reduce = REDUCE_FREEZE}));
  assert_true(stage_decide(cdcl, "m ~n ~o ~p"));
  assert_true(clean(cdcl));
  return cdcl;
}

static Cdcl *with_frozen(const char *text) {
  Cdcl *cdcl = freezing();
  stage_add_learnt(cdcl, text, POOR);
  set_phases(cdcl, "a b");
  assert_true(clean(cdcl));
  assert_int_equal(cdcl->statistics.frozen, 1);
  return cdcl;
}

static void cleanings_come_after_500_conflicts_and_then_100_more(void **state) {
  (void)state;
  Cdcl *cdcl = stage_new(settings_with((Strategy){.reduce = REDUCE_FREEZE}));
  for (unsigned interval = 500; interval <= 900; interval += 100) {
    assert_int_equal(await_cleaning(cdcl), interval);
    assert_true(reduce(cdcl));
  }
  cdcl_delete(cdcl);
}

static void assert_least_deviation(Cdcl *cdcl, const char *decisions, float expected) {
  assert_true(stage_decide(cdcl, decisions));
  assert_true(clean(cdcl));
  assert_float_equal((float)cdcl->reducer.freezer.least_deviation, expected, 1e-6F);
}

static void the_deviation_counts_flips_among_the_variables_assigned_since(void **state) {
  (void)state;
  Cdcl *cdcl = freezing();
  assert_least_deviation(cdcl, "", 1.F / 4);
  assert_least_deviation(cdcl, "a ~b", 1.F / 4);
  assert_least_deviation(cdcl, "a ~b ~c ~d ~m", 1.F / 5);
  cdcl_delete(cdcl);
}

static void only_a_share_above_the_deviation_freezes(void **state) {
  (void)state;
  Cdcl *cdcl = freezing();
  stage_add_learnt(cdcl, "1 a 1 b 1 c 1 d >= 1", POOR);
  stage_add_learnt(cdcl, "1 a 1 e 1 f >= 1", POOR);
  set_phases(cdcl, "a");
  assert_true(clean(cdcl));
  assert_true(stage_implies(cdcl, "~a ~b ~c", "d"));
  assert_false(stage_implies(cdcl, "~a ~e", "f"));
  cdcl_delete(cdcl);
}

static void a_frozen_constraint_is_silent_until_it_thaws(void **state) {
  (void)state;
  for (size_t i = 0; i < LENGTH(forms); i++) {
    Cdcl *cdcl = with_frozen(forms[i]);
    assert_false(stage_implies(cdcl, "~a ~b", "c"));
    assert_true(clean(cdcl));
    assert_int_equal(cdcl->statistics.thawed, 1);
    assert_true(stage_implies(cdcl, "~a ~b", "c"));
    cdcl_delete(cdcl);
  }
}

static void a_thawed_constraint_may_propagate_at_once(void **state) {
  (void)state;
  for (size_t i = 0; i < LENGTH(forms); i++) {
    Cdcl *cdcl = with_frozen(forms[i]);
    stage_add(cdcl, "1 ~c 1 e >= 1");
    stage_add(cdcl, "1 ~a 1 ~b >= 2");
    assert_false(stage_is_true(cdcl, "c"));
    assert_true(clean(cdcl));
    assert_true(stage_is_true(cdcl, "c") && stage_is_true(cdcl, "e"));
    cdcl_delete(cdcl);
  }
}

static void a_thawed_constraint_may_conflict_at_once(void **state) {
  (void)state;
  for (size_t i = 0; i < LENGTH(forms); i++) {
    Cdcl *cdcl = with_frozen(forms[i]);
    stage_add(cdcl, "1 ~a 1 ~b 1 ~c >= 3");
    assert_false(clean(cdcl));
    assert_true(cdcl->unsatisfiable);
    cdcl_delete(cdcl);
  }
}

// Ends the core.
static void assert_deleted_after(Cdcl *cdcl, unsigned cleanings) {
  for (; cleanings; cleanings--) {
    assert_int_equal(cdcl->learnts.size, 1);
    assert_true(clean(cdcl));
  }
  assert_int_equal(cdcl->learnts.size, 0);
  assert_int_equal(cdcl->statistics.deleted, 1);
  cdcl_delete(cdcl);
}

static void seven_frozen_cleanings_delete(void **state) {
  (void)state;
  for (size_t i = 0; i < LENGTH(forms); i++)
    assert_deleted_after(with_frozen(forms[i]), LIFETIME);
}

static void seven_unused_cleanings_in_a_row_delete(void **state) {
  (void)state;
  Cdcl *cdcl = freezing();
  stage_add_learnt(cdcl, "1 a 1 b 1 c 1 d 1 e >= 1", POOR);
  for (int i = 1; i < LIFETIME; i++)
    assert_true(clean(cdcl));
  assert_true(stage_decide(cdcl, "~a ~b ~c ~d"));
  await_cleaning(cdcl);
  quality_note_use(cdcl, constraint_at(cdcl, cdcl->learnts.data[0]), literal_named("e"));
  assert_true(reduce(cdcl));
  assert_int_equal(cdcl->statistics.frozen, 0);
  assert_deleted_after(cdcl, LIFETIME);
}

static void an_lbd_of_three_stays_active_for_good(void **state) {
  (void)state;
  Cdcl *cdcl = freezing();
  stage_add_learnt(cdcl, forms[0], 3);
  set_phases(cdcl, "a b c");
  for (int i = 0; i < 3 * LIFETIME; i++)
    assert_true(clean(cdcl));
  assert_true(stage_implies(cdcl, "~a ~b", "c"));
  cdcl_delete(cdcl);
}

static void a_constraint_wakes_only_if_thawed_and_in_an_active_group(void **state) {
  (void)state;
  Cdcl *cdcl = with_frozen(forms[2]);
  linear_set_group(cdcl, constraint_at(cdcl, cdcl->learnts.data[0]), 1);
  cdcl_focus(cdcl, (Focus){.active = 1});
  assert_false(stage_implies(cdcl, "~a ~b", "c"));
  cdcl_focus(cdcl, (Focus){.active = 2});
  assert_true(clean(cdcl));
  assert_false(stage_implies(cdcl, "~a ~b", "c"));
  cdcl_focus(cdcl, (Focus){.active = 1});
  assert_true(clean(cdcl));
  assert_true(stage_implies(cdcl, "~a ~b", "c"));
  cdcl_delete(cdcl);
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
      cmocka_unit_test(a_constraint_wakes_only_if_thawed_and_in_an_active_group),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
