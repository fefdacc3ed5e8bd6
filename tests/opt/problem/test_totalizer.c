// Which counters get a totalizer. test_random checks what those derive.
#include "opt/schedule/state.h"
#include "tests/support/rounds.h"

static Model *one_costly_clause(uint32_t size) {
  Model *model = model_new();
  for (uint32_t i = 1; i <= size; i++)
    model_add_term(model, integer_of(1), literal_of(model_indexed_variable(model, i), false));
  model_close_row(model, RELATION_AT_LEAST, integer_of(1));
  for (Variable variable = 0; variable < size; variable++)
    model_add_term(model, integer_of(1), literal_of(variable, false));
  model_close_objective(model, integer_of(0), false);
  return model;
}

// For the first output of a core of that size.
static uint32_t totalizer_variables(uint32_t size) {
  Model *model = one_costly_clause(size);
  const Settings settings = default_settings();
  Stop stop = {0};
  Optimizer *optimizer = optimizer_new(model, &settings, &stop, (Listener){0});
  Context *context = &optimizer->context;
  question_pose(optimizer, (Literals){0});
  assert_true(question_load(optimizer));
  CardinalityCore core = {.degree = 1};
  FOR_EACH (cost, context->objective.costs)
    VECTOR_PUSH(core.literals, cost->literal);
  counter_relax(context, &core);
  counter_extend_next(context);
  const uint32_t before = cdcl_variable_count(context->cdcl);
  counter_encode(context, context->reformulation.all.data);
  const uint32_t added = cdcl_variable_count(context->cdcl) - before;
  VECTOR_RELEASE(core.literals);
  optimizer_delete(optimizer);
  model_delete(model);
  return added;
}

static void tiny_and_huge_cores_get_none(void **state) {
  (void)state;
  assert_int_equal(totalizer_variables(3), 0);
  assert_true(totalizer_variables(100) > 0);
  assert_int_equal(totalizer_variables(130000), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(tiny_and_huge_cores_get_none)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
