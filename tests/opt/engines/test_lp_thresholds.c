// Makes thresholds by hand, to reach what a search seldom does, and has the proof checked.
#include "opt/engines/lp/lp.h"
#include "opt/engines/lp/relaxation/access.h"
#include "opt/engines/lp/tree/thresholds.h"
#include "opt/schedule/state.h"
#include "tests/support/proved.h"
#include "tests/support/rounds.h"

enum { BITS = 12, TOP = 1 << (BITS - 2), RANGE = 3 * TOP - 1, DEMAND = 1001, OPTIMUM = 201 };

// The two top bits weigh the same.
static void add_integer(Model *model, Variable first, int64_t multiple) {
  for (Variable bit = 0; bit < BITS; bit++)
    model_add_term(model, integer_of(multiple * min64(1 << bit, TOP)),
                   literal_of(model_indexed_variable(model, first + bit + 1), false));
}

// min x + y, where 3 x + 5 y >= DEMAND.
static Model *two_integers(void) {
  Model *model = model_new();
  add_integer(model, 0, 3);
  add_integer(model, BITS, 5);
  model_close_row(model, RELATION_AT_LEAST, integer_of(DEMAND));
  add_integer(model, 0, 1);
  add_integer(model, BITS, 1);
  model_close_objective(model, integer_of(0), false);
  return model;
}

// For the first integer.
static Literal at_least(Lp *lp, int64_t value) {
  set_point(lp, lp->integers.first, (double)value - 0.5);
  return rounding_literal(lp, literal_of(lp->integers.first, false), true);
}

// Neither bound decides between the top bits, so the CDCL core lets both hold.
static void cross_two_thresholds(Lp *lp) {
  Cdcl *cdcl = lp->context->cdcl;
  const Literal path[] = {at_least(lp, TOP + 9), negation(at_least(lp, TOP + 2))};
  assert_int_equal(at_least(lp, TOP + 9), path[0]);
  assert_true(cdcl_decide(cdcl, path[1]) && cdcl_decide(cdcl, path[0]));
  assert_true(duals_refute(lp, relaxation_solve(lp, UINT64_MAX)));
  assert_int_not_equal(lp->integers.crossed, NO_LITERAL);
  cdcl_learn_from(cdcl, &lp->row);
  assert_int_equal(cdcl_follow(cdcl, (Literals){path, LENGTH(path)}), 1);
}

static void run_out_of_thresholds(Lp *lp) {
  int64_t value = 1;
  while (variable_of(at_least(lp, value)) >= lp->integers.first)
    assert_true(++value < RANGE);
  assert_int_equal(lp->counters->thresholds, value - 1);
  assert_true(is_bit(&lp->integers, at_least(lp, RANGE)));
}

static Outcome load_and_step(Optimizer *optimizer, void *state) {
  void (*const *step)(Lp *) = state;
  Context *context = &optimizer->context;
  question_pose(optimizer, (Literals){0});
  assert_true(question_load(optimizer));
  context->limit = (Budget){UINT64_MAX, UINT64_MAX};
  // The engine's state begins with the relaxation's.
  Lp *lp = optimizer->engines.states[lp_index];
  lp_engine.run(lp, (Turn){.end = ticks_now(context)});
  assert_int_equal(lp->integers.all.size, 2);
  cdcl_begin_steering(context->cdcl, &lp->no_assumptions);
  (*step)(lp);
  lp_engine.run(lp, (Turn){.end = UINT64_MAX});
  assert_true(context->bounds.finished &&
              integer_equal(context->bounds.upper, integer_of(OPTIMUM)));
  return OUTCOME_OPTIMUM;
}

static void drive(void (*step)(Lp *)) {
  Model *model = two_integers();
  const Settings settings = default_settings();
  Stop stop = {0};
  Optimizer *optimizer = optimizer_new(model, &settings, &stop, (Listener){0});
  drive_with_proof(optimizer, model, FORMAT_OPB, &stop, (Driver){load_and_step, (void *)&step});
  optimizer_delete(optimizer);
  model_delete(model);
}

static void bounds_that_cross_give_a_conflict(void **state) {
  (void)state;
  drive(cross_two_thresholds);
}

static void bits_take_over_from_too_many_thresholds(void **state) {
  (void)state;
  drive(run_out_of_thresholds);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(bounds_that_cross_give_a_conflict),
                                     cmocka_unit_test(bits_take_over_from_too_many_thresholds)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
