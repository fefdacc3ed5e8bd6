// Drives the LP by hand, into states that a search seldom reaches.
#include "opt/engines/lp/cuts/cuts.h"
#include "opt/engines/lp/lp.h"
#include "opt/engines/lp/relaxation/access.h"
#include "opt/schedule/state.h"
#include "tests/support/rounds.h"

enum { RING = 9, FAILURES = 3 };

static Model *ring_cover(void) {
  Model *model = model_new();
  for (uint32_t i = 0; i < RING; i++) {
    for (uint32_t end = i; end < i + 2; end++)
      model_add_term(model, integer_of(1),
                     literal_of(model_indexed_variable(model, end % RING + 1), false));
    model_close_row(model, RELATION_AT_LEAST, integer_of(1));
  }
  for (Variable variable = 0; variable < RING; variable++)
    model_add_term(model, integer_of(1), literal_of(variable, false));
  model_close_objective(model, integer_of(0), false);
  return model;
}

static void fail_and_retry(Context *context, Lp *lp) {
  uint64_t price = lp_engine.price(lp);
  for (uint64_t failures = 0; failures < FAILURES; failures++) {
    assert_true(lp_engine.is_ready(lp));
    // With no time beyond that for loading.
    lp_engine.run(lp, (Turn){.end = ticks_now(context)});
    assert_int_equal(lp->counters->builds, failures + 1);
    assert_int_equal(lp->counters->retries, failures);
    // What a stalled solve of the root leaves.
    lp->stage = STAGE_UNFIT;
    lp_engine.run(lp, (Turn){.end = ticks_now(context)});
    assert_true(lp_engine.price(lp) >= 2 * price);
    price = lp_engine.price(lp);
  }
  lp_engine.run(lp, (Turn){.end = UINT64_MAX});
  assert_true(context->bounds.finished &&
              integer_equal(context->bounds.upper, integer_of(RING / 2 + 1)));
}

// As if a cut had all its weight on a literal that the CDCL core then fixes to false.
static void violate_a_wide_cut(Context *context, Lp *lp) {
  lp_engine.run(lp, (Turn){.end = ticks_now(context)});
  Row *row = begin_row(lp);
  row->degree = INT32_MAX;
  VECTOR_PUSH(row->terms, (Term){INT32_MAX, literal_of(0, false), NOT_FALSE});
  VECTOR_PUSH(row->terms, (Term){1, literal_of(RING / 2, false), NOT_FALSE});
  pool_add(lp);
  lp->keys.size = 0;
  VECTOR_PUSH(lp->keys, key_of(0, (uint32_t)lp->pool.given));
  relaxation_add_rows(lp, &lp->keys);
  cdcl_add_unit(context->cdcl, literal_of(0, true));
  cdcl_settle(context->cdcl);
  assert_true(relaxation_build(lp));
  lp_engine.run(lp, (Turn){.end = UINT64_MAX});
  assert_int_equal(lp->counters->rays, 1);
  assert_true(cdcl_is_refuted(context->cdcl));
}

static void claim_a_false_bound(Context *context, Lp *lp) {
  lp_engine.run(lp, (Turn){.end = ticks_now(context)});
  assert_int_equal(solve_with_rows(lp, UINT64_MAX), SIMPLEX_OPTIMAL);
  assert_false(duals_refute(lp, SIMPLEX_CUT_OFF));
  assert_int_equal(lp->counters->unconfirmed, 1);
  lp_engine.run(lp, (Turn){.end = UINT64_MAX});
  assert_true(context->bounds.finished &&
              integer_equal(context->bounds.upper, integer_of(RING / 2 + 1)));
}

static void flood_with_pairs(Context *context, Lp *lp) {
  lp_engine.run(lp, (Turn){.end = ticks_now(context)});
  assert_int_equal(solve_with_rows(lp, UINT64_MAX), SIMPLEX_OPTIMAL);
  for (int i = 0; i < 2 * MOST_SOLVER_ROWS; i++) {
    Row *row = begin_row(lp);
    row->degree = 2;
    VECTOR_PUSH(row->terms, (Term){1, literal_of(0, false), NOT_FALSE});
    VECTOR_PUSH(row->terms, (Term){1, literal_of(1, false), NOT_FALSE});
    pool_add(lp);
  }
  Separation separation = {.lp = lp};
  assert_true(take_pooled_cuts(&separation));
  assert_int_equal(lp->relaxation.rows.size, MOST_SOLVER_ROWS);
  separation_release(&separation);
}

static void drive(void (*steps)(Context *, Lp *)) {
  Model *model = ring_cover();
  const Settings settings = default_settings();
  Stop stop = {0};
  Optimizer *optimizer = optimizer_new(model, &settings, &stop, (Listener){0});
  question_pose(optimizer, (Literals){0});
  assert_true(question_load(optimizer));
  optimizer->context.limit = (Budget){UINT64_MAX, UINT64_MAX};
  // The engine's state begins with the relaxation's.
  steps(&optimizer->context, optimizer->engines.states[lp_index]);
  optimizer_delete(optimizer);
  model_delete(model);
}

static void each_failure_doubles_the_price(void **state) {
  (void)state;
  drive(fail_and_retry);
}

static void a_degree_far_above_the_total_fits_the_sum(void **state) {
  (void)state;
  drive(violate_a_wide_cut);
}

static void a_solver_is_not_believed(void **state) {
  (void)state;
  drive(claim_a_false_bound);
}

static void short_cuts_keep_to_the_limit_on_rows(void **state) {
  (void)state;
  drive(flood_with_pairs);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_failure_doubles_the_price),
                                     cmocka_unit_test(a_degree_far_above_the_total_fits_the_sum),
                                     cmocka_unit_test(a_solver_is_not_believed),
                                     cmocka_unit_test(short_cuts_keep_to_the_limit_on_rows)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
