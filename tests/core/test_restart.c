// Checks when each --restart is due, and what a restart keeps.
#include "src/core/strategy/bump.h"
#include "src/core/strategy/restart.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

enum { NOT_DUE = 0 };

static Cdcl *restarting(Restart restart) {
  return stage_new(settings_with((Strategy){.restart = restart}));
}

// Learns the same constraint until a restart is due, and returns how often.
static unsigned run_length(Cdcl *cdcl, const Constraint *learnt, unsigned limit) {
  for (unsigned conflicts = 1; conflicts <= limit; conflicts++) {
    restarter_learnt(cdcl, learnt, NO_LITERAL);
    if (restart_due(cdcl)) {
      restart(cdcl);
      return conflicts;
    }
  }
  return NOT_DUE;
}

// Geometric limits are floating-point numbers, which may round up by one.
static void check_schedule(Restart rule, const unsigned *lengths, size_t count, unsigned rounding) {
  Cdcl *cdcl = restarting(rule);
  for (size_t i = 0; i < count; i++)
    assert_in_range(run_length(cdcl, NULL, 1000), lengths[i], lengths[i] + rounding);
  assert_int_equal(cdcl->statistics.restarts, count);
  cdcl_delete(cdcl);
}

static void luby_has_a_unit_of_100(void **state) {
  (void)state;
  static const unsigned lengths[] = {100, 100, 200, 100, 100, 200, 400, 100,
                                     100, 200, 100, 100, 200, 400, 800, 100};
  check_schedule(RESTART_LUBY, lengths, LENGTH(lengths), 0);
}

static void geometric_grows_by_half(void **state) {
  (void)state;
  static const unsigned lengths[] = {100, 150, 225, 337, 506, 759};
  check_schedule(RESTART_GEOMETRIC, lengths, LENGTH(lengths), 1);
}

static void picosat_starts_over_at_its_outer_limit(void **state) {
  (void)state;
  static const unsigned lengths[] = {100, 100, 110, 100, 110, 121, 100, 110, 121, 133, 100};
  check_schedule(RESTART_PICOSAT, lengths, LENGTH(lengths), 1);
}

static void never_is_never_due(void **state) {
  (void)state;
  Cdcl *cdcl = restarting(RESTART_NEVER);
  assert_int_equal(run_length(cdcl, NULL, 100000), NOT_DUE);
  cdcl_delete(cdcl);
}

// After 1,000 of degree 1 and k of degree 6, 0.7 (100 + 5k) / 100 first exceeds
// (1000 + 6k) / (1000 + k) at k = 10.
static void a_measure_restarts_when_the_last_100_are_much_worse(void **state) {
  (void)state;
  Cdcl *cdcl = restarting(RESTART_DEGREE);
  const Constraint *worse = stage_add(cdcl, "5 a 5 b 1 c 1 d >= 6");
  assert_int_equal(run_length(cdcl, NULL, 1000), NOT_DUE);
  assert_int_equal(run_length(cdcl, worse, 1000), 10);
  // The window must fill again first.
  assert_int_equal(run_length(cdcl, worse, 1000), 100);
  assert_int_equal(run_length(cdcl, NULL, 1000), NOT_DUE);
  cdcl_delete(cdcl);
}

static void a_restart_keeps_the_decisions_that_would_be_made_again(void **state) {
  (void)state;
  Cdcl *cdcl = restarting(RESTART_LUBY);
  stage_add(cdcl, "1 a 1 b 1 c 1 d 1 e 1 f 1 g 1 h >= 2");
  stage_add(cdcl, "1 a 1 b 1 e 1 f >= 1");
  stage_add(cdcl, "1 a 1 b >= 1");
  bump_by_degrees(cdcl);
  assert_true(stage_decide(cdcl, "a b c e"));
  restart(cdcl);
  assert_int_equal(cdcl->level, 2);
  cdcl_delete(cdcl);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(luby_has_a_unit_of_100),
      cmocka_unit_test(geometric_grows_by_half),
      cmocka_unit_test(picosat_starts_over_at_its_outer_limit),
      cmocka_unit_test(never_is_never_due),
      cmocka_unit_test(a_measure_restarts_when_the_last_100_are_much_worse),
      cmocka_unit_test(a_restart_keeps_the_decisions_that_would_be_made_again),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
