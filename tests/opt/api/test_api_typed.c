// Integers, fractions, ranges, indicators, products and names through the API.
#include "opt/api/solver.h"
#include "tests/support/client.h"
#include "tests/support/rounds.h"

#include <stdio.h>

#define OK(call) assert_int_equal(call, PBOPT_OK)

enum { CHAIRS = 1, TABLES, SAW };

typedef struct {
  PboptSolver *solver;
  int solutions, warnings;
  char warning[MESSAGE_SIZE], first_cost[sizeof "157.5"];
} Shop;

static void hear_warning(void *state, const char *message) {
  Shop *shop = state;
  shop->warnings++;
  snprintf(shop->warning, sizeof shop->warning, "%s", message);
}

static void hear_event(void *state, PboptEvent event) {
  Shop *shop = state;
  const char *upper = NULL;
  if (event == PBOPT_EVENT_SOLUTION && !shop->solutions++)
    snprintf(shop->first_cost, sizeof shop->first_cost, "%s", pbopt_objective_text(shop->solver));
  assert_true(event != PBOPT_EVENT_SOLUTION || pbopt_variable_text(shop->solver, CHAIRS));
  OK(pbopt_variable_bounds(shop->solver, TABLES, NULL, &upper));
  assert_string_equal(upper, "4");
}

// The example of the manual. Its one optimum is 165, with 10 chairs and 2 tables.
static int open_shop(void **state) {
  Shop *shop = *state = memory_zeroed(1, sizeof *shop);
  PboptSolver *solver = shop->solver = pbopt_new();
  OK(pbopt_add_integer_variable(solver, "chairs", 0, 10, NULL));
  OK(pbopt_add_integer_variable(solver, "tables", 0, 4, NULL));
  OK(pbopt_add_variable(solver, "saw", NULL));
  OK(pbopt_add_big_constraint(solver, (PboptBigTerm[]){{"2", CHAIRS}, {"5.5", TABLES}}, 2,
                              PBOPT_AT_MOST, "31"));
  OK(pbopt_set_constraint_name(solver, 1, "wood"));
  OK(pbopt_add_indicator_constraint(solver, -SAW, &(PboptTerm){1, TABLES}, 1, PBOPT_EQUAL, 0));
  const PboptBigTerm profit[] = {{"12.5", CHAIRS}, {"30", TABLES}, {"-20", SAW}};
  OK(pbopt_set_big_objective(solver, PBOPT_MAXIMIZE, profit, 3, "0"));
  pbopt_set_warning_callback(solver, hear_warning, shop);
  pbopt_set_event_callback(solver, hear_event, shop);
  return 0;
}

static int close_shop(void **state) {
  pbopt_delete(((Shop *)*state)->solver);
  memory_free(*state);
  return 0;
}

static void assert_optimum(PboptSolver *solver, const char *value) {
  OK(pbopt_solve(solver));
  assert_int_equal(pbopt_status(solver), PBOPT_OPTIMUM);
  assert_string_equal(pbopt_objective_text(solver), value);
  assert_string_equal(pbopt_bound_text(solver), value);
}

static void assert_has(const char *text, const char *part) {
  if (!strstr(text, part))
    fail_msg("'%s' is not in '%s'", part, text);
}

static void assert_refused(const PboptSolver *solver, PboptResult result, const char *cause) {
  assert_int_equal(result, PBOPT_BAD_INPUT);
  assert_has(pbopt_error_message(solver), cause);
}

static void values_are_exact(void **state) {
  PboptSolver *solver = ((Shop *)*state)->solver;
  int64_t value = 0;
  assert_null(pbopt_variable_text(solver, CHAIRS));
  assert_optimum(solver, "165");
  assert_true(pbopt_objective_value(solver, &value) && value == 165);
  assert_true(pbopt_variable_integer(solver, CHAIRS, &value) && value == 10);
  assert_true(pbopt_variable_value(solver, CHAIRS));
  assert_string_equal(pbopt_variable_text(solver, SAW), "1");
  assert_false(pbopt_variable_integer(solver, 0, &value) || pbopt_variable_text(solver, SAW + 1));
  OK(pbopt_add_big_soft_constraint(solver, &(PboptBigTerm){"1", CHAIRS}, 1, PBOPT_LESS, "0",
                                   "1/3"));
  assert_null(pbopt_variable_text(solver, CHAIRS));
  assert_optimum(solver, "494/3");
  assert_false(pbopt_objective_value(solver, &value));
}

static void bounds_may_be_big_or_missing(void **state) {
  PboptSolver *solver = ((Shop *)*state)->solver;
  int32_t debt = 0, stock = 0;
  const char *lower = "", *upper = "";
  OK(pbopt_add_big_integer_variable(solver, "debt", "-1e20", "-99999999999999999997.5", &debt));
  OK(pbopt_add_big_integer_variable(solver, "stock", "0", NULL, &stock));
  OK(pbopt_variable_bounds(solver, stock, &lower, &upper));
  assert_true(strcmp(lower, "0") == 0 && !upper);
  assert_int_equal(pbopt_variable_kind(solver, debt), PBOPT_KIND_INTEGER);
  assert_int_equal(pbopt_variable_kind(solver, SAW), PBOPT_KIND_BINARY);
  assert_int_equal(pbopt_variable_kind(solver, stock + 1), PBOPT_KIND_NONE);
  OK(pbopt_set_objective(solver, PBOPT_MAXIMIZE, (PboptTerm[]){{1, debt}, {1, stock}}, 2, 0));
  assert_refused(solver, pbopt_solve(solver), "'stock'");
  OK(pbopt_add_range(solver, (PboptTerm[]){{1, stock}, {-1, CHAIRS}}, 2, -3, 5));
  assert_optimum(solver, "-99999999999999999983");
  assert_string_equal(pbopt_variable_text(solver, debt), "-99999999999999999998");
  assert_false(pbopt_variable_integer(solver, debt, &(int64_t){0}));
}

static void an_integer_has_no_literals(void **state) {
  PboptSolver *solver = ((Shop *)*state)->solver;
  const PboptTerm term = {1, TABLES};
  const int32_t chairs = CHAIRS;
  assert_optimum(solver, "165");
  const PboptResult results[] = {
      pbopt_add_constraint(solver, &(PboptTerm){1, -CHAIRS}, 1, PBOPT_EQUAL, 0),
      pbopt_add_clause(solver, &chairs, 1),
      pbopt_add_product(solver, (int32_t[]){SAW, CHAIRS}, 2, &(int32_t){0}),
      pbopt_add_indicator_constraint(solver, CHAIRS, &term, 1, PBOPT_EQUAL, 0),
      pbopt_set_initial(solver, &chairs, 1),
      pbopt_solve_assuming(solver, &chairs, 1)};
  for (size_t i = 0; i < LENGTH(results); i++)
    assert_refused(solver, results[i], "'chairs' is not a 0/1 variable");
  assert_refused(solver, pbopt_add_integer_variable(solver, "x", 2, 1, NULL), "above its upper");
  assert_refused(solver, pbopt_add_big_integer_variable(solver, "x", "0", "a", NULL), "'a'");
  assert_refused(solver, pbopt_add_big_range(solver, &(PboptBigTerm){"0.5", SAW}, 1, "1", NULL),
                 "(NULL)");
  assert_refused(solver, pbopt_add_product(solver, NULL, 0, &(int32_t){0}), "a factor");
  assert_refused(solver, pbopt_set_initial_values(solver, &(PboptValue){2, SAW}, 1), "0 or 1");
  assert_refused(solver, pbopt_set_initial_values(solver, &(PboptValue){0, -1}, 1), "not a var");
  assert_refused(solver, pbopt_variable_bounds(solver, 0, NULL, NULL), "not a variable");
  assert_string_equal(pbopt_variable_text(solver, CHAIRS), "10");
  assert_true(pbopt_variable_count(solver) == 3 && pbopt_constraint_count(solver) == 2);
  OK(pbopt_add_constraint(solver, &term, 1, PBOPT_AT_LEAST, 0));
  assert_optimum(solver, "165");
}

static void constraints_have_names(void **state) {
  PboptSolver *solver = ((Shop *)*state)->solver;
  OK(pbopt_add_range(solver, &(PboptTerm){1, CHAIRS}, 1, 0, 10));
  assert_optimum(solver, "165");
  OK(pbopt_set_constraint_name(solver, 4, pbopt_constraint_name(solver, 1)));
  OK(pbopt_set_constraint_name(solver, 1, "oak"));
  OK(pbopt_set_constraint_name(solver, 2, "no saw"));
  assert_string_equal(pbopt_constraint_name(solver, 4), "wood");
  assert_string_equal(pbopt_constraint_name(solver, 1), "oak");
  assert_string_equal(pbopt_constraint_name(solver, 2), "no saw");
  assert_false(pbopt_constraint_name(solver, 3) || pbopt_constraint_name(solver, 5));
  assert_refused(solver, pbopt_set_constraint_name(solver, 0, "x"), "not a constraint");
  assert_refused(solver, pbopt_set_constraint_name(solver, 1, ""), "a name must have");
  assert_int_equal(pbopt_status(solver), PBOPT_OPTIMUM);
}

static void a_file_keeps_its_names_and_lines(void **state) {
  (void)state;
  Shop shop = {.solver = pbopt_new()};
  PboptSolver *solver = shop.solver;
  pbopt_set_warning_callback(solver, hear_warning, &shop);
  OK(client_read(solver, "Minimize\n x\nSubject To\n one: x + y >= 1\n two: x - y <= 0\n"
                         "Bounds\n y = 2\nGeneral\n x\nEnd\n"));
  assert_int_equal(pbopt_variable_kind(solver, 2), PBOPT_KIND_CONTINUOUS);
  OK(pbopt_set_constraint_name(solver, 2, "second"));
  assert_string_equal(pbopt_constraint_name(solver, 1), "one");
  OK(pbopt_set_initial_values(solver, &(PboptValue){3, 1}, 1));
  assert_optimum(solver, "0");
  assert_has(shop.warning, "the constraint 'second' on line 5");
  pbopt_delete(solver);
}

static void initial_values_come_first(void **state) {
  Shop *shop = *state;
  PboptSolver *solver = shop->solver;
  OK(pbopt_set_initial_values(solver, (PboptValue[]){{7, CHAIRS}, {3, TABLES}, {1, SAW}}, 3));
  // They wait for the solve, through a change.
  OK(pbopt_add_constraint(solver, &(PboptTerm){1, CHAIRS}, 1, PBOPT_AT_LEAST, 1));
  assert_optimum(solver, "165");
  assert_true(strcmp(shop->first_cost, "157.5") == 0 && !shop->warnings);
  OK(pbopt_set_initial_values(solver, &(PboptValue){11, CHAIRS}, 1));
  assert_optimum(solver, "165");
  assert_has(shop->warning, "the upper bound 10 of 'chairs', which is 11");
  OK(pbopt_set_initial_values(solver, (PboptValue[]){{10, CHAIRS}, {4, TABLES}}, 2));
  assert_optimum(solver, "165");
  assert_has(shop->warning, "They violate the constraint 'wood'");
  assert_int_equal(shop->warnings, 2);
}

static void an_interrupt_stops_the_translation(void **state) {
  PboptSolver *solver = ((Shop *)*state)->solver;
  pbopt_interrupt(solver);
  OK(pbopt_solve(solver));
  assert_int_equal(pbopt_status(solver), PBOPT_UNKNOWN);
  assert_optimum(solver, "165");
}

static void counters_outlast_a_translation(void **state) {
  Shop *shop = *state;
  assert_optimum(shop->solver, "165");
  OK(pbopt_set_option(shop->solver, "integer-encoding", "order"));
  assert_optimum(shop->solver, "165");
  assert_int_equal(client_statistic(shop->solver, "solutions"), shop->solutions);
}

static void assert_rejected(Shop *shop) {
  shop->solutions = 0;
  assert_int_equal(pbopt_solve(shop->solver), PBOPT_INTERNAL_ERROR);
  assert_int_equal(pbopt_status(shop->solver), PBOPT_UNKNOWN);
  assert_int_equal(shop->solutions, 0);
}

// The model changes behind the translation's back, as if that were wrong.
static void the_gate_stops_a_wrong_solution(void **state) {
  Shop *shop = *state;
  assert_optimum(shop->solver, "165");
  rational_release(&model_edit_typing(shop->solver->model)->domains.data[0].upper);
  assert_rejected(shop);
}

static void the_gate_stops_a_wrong_cost(void **state) {
  Shop *shop = *state;
  assert_optimum(shop->solver, "165");
  model_close_objective(shop->solver->model, integer_of(1000), true);
  assert_rejected(shop);
}

static void assert_doubted(const char *number, const char *meant) {
  Shop shop = {.solver = pbopt_new()};
  pbopt_set_warning_callback(shop.solver, hear_warning, &shop);
  OK(pbopt_add_variables(shop.solver, 1));
  OK(pbopt_add_big_constraint(shop.solver, &(PboptBigTerm){number, 1}, 1, PBOPT_EQUAL, "1000"));
  OK(pbopt_solve(shop.solver));
  assert_int_equal(pbopt_status(shop.solver), PBOPT_UNSATISFIABLE);
  assert_int_equal(shop.warnings, meant != NULL);
  if (meant)
    assert_has(shop.warning, meant);
  pbopt_delete(shop.solver);
}

static void rounded_fractions_are_doubted(void **state) {
  (void)state;
  assert_doubted("0.333333", "0.333333 in constraint number 1 looks like 1/3,");
  assert_doubted("-0.6666667", "like 2/3,");
  assert_doubted("0.666", "like 2/3,");
  assert_doubted("0.142857", "like 1/7,");
  assert_doubted("33.333333333333336", "like 100/3,");
  assert_doubted("0.30000000000000004", "like 0.3,");
  static const char *const exact[] = {"0.33",   "12.5",   "0.125",    "0.0625", "1/3",
                                      "1.0001", "0.9999", "0.000001", "0.1234", "19.99"};
  for (size_t i = 0; i < LENGTH(exact); i++)
    assert_doubted(exact[i], NULL);
}

#define IN_SHOP(test) cmocka_unit_test_setup_teardown(test, open_shop, close_shop)

int main(void) {
  const struct CMUnitTest tests[] = {IN_SHOP(values_are_exact),
                                     IN_SHOP(bounds_may_be_big_or_missing),
                                     IN_SHOP(an_integer_has_no_literals),
                                     IN_SHOP(constraints_have_names),
                                     cmocka_unit_test(a_file_keeps_its_names_and_lines),
                                     IN_SHOP(initial_values_come_first),
                                     IN_SHOP(an_interrupt_stops_the_translation),
                                     IN_SHOP(counters_outlast_a_translation),
                                     IN_SHOP(the_gate_stops_a_wrong_solution),
                                     IN_SHOP(the_gate_stops_a_wrong_cost),
                                     cmocka_unit_test(rounded_fractions_are_doubted)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
