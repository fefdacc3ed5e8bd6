// Tests the public API, and the option table behind it.
#include "include/pbopt.h"
#include "opt/api/options.h"
#include "opt/api/request.h"
#include "opt/schedule/optimizer.h"
#include "src/base/memory.h"
#include "tests/support/client.h"
#include "tests/support/rounds.h"

#include <math.h>
#include <string.h>

// Its one optimum is x2 alone, at a cost of 3.
static const char path_cover[] = "min: +2 x1 +3 x2 +2 x3 ;\n"
                                 "+1 x1 +1 x2 >= 1 ;\n"
                                 "+1 x2 +1 x3 >= 1 ;\n";

static PboptSolver *solver_for(const char *text) {
  PboptSolver *solver = pbopt_new();
  assert_non_null(solver);
  assert_int_equal(client_read(solver, text), PBOPT_OK);
  return solver;
}

static void assert_message_has(const PboptSolver *solver, const char *part) {
  if (!strstr(pbopt_error_message(solver), part))
    fail_msg("'%s' is not in '%s'", part, pbopt_error_message(solver));
}

static void assert_no_answer(const PboptSolver *solver) {
  assert_int_equal(pbopt_status(solver), PBOPT_UNKNOWN);
  assert_null(pbopt_objective_text(solver));
  assert_true(isinf(pbopt_gap(solver)));
  assert_false(pbopt_variable_value(solver, 1));
}

static void test_empty_solver(void **state) {
  (void)state;
  PboptSolver *solver = pbopt_new();
  assert_no_answer(solver);
  assert_null(pbopt_bound_text(solver));
  assert_int_equal(pbopt_variable_count(solver), 0);
  assert_int_equal(pbopt_constraint_count(solver), 0);
  assert_string_equal(pbopt_error_message(solver), "");
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), PBOPT_SATISFIABLE);
  pbopt_delete(solver);
  pbopt_delete(NULL);
}

static void test_optimum(void **state) {
  (void)state;
  PboptSolver *solver = solver_for(path_cover);
  assert_int_equal(pbopt_variable_count(solver), 3);
  assert_int_equal(pbopt_constraint_count(solver), 2);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), PBOPT_OPTIMUM);
  assert_string_equal(pbopt_objective_text(solver), "3");
  assert_string_equal(pbopt_bound_text(solver), "3");
  assert_true(pbopt_gap(solver) == 0);
  for (int32_t variable = -1; variable <= 4; variable++)
    assert_int_equal(pbopt_variable_value(solver, variable), variable == 2);

  const char *name = NULL;
  uint64_t value = 0;
  size_t index = 0;
  while (pbopt_statistic(solver, index, &name, &value) && strcmp(name, "conflicts") != 0)
    index++;
  assert_string_equal(name, "conflicts");
  assert_false(pbopt_statistic(solver, SIZE_MAX, &name, &value));
  pbopt_delete(solver);
}

static void test_decision_problems(void **state) {
  (void)state;
  PboptSolver *satisfiable = solver_for("+1 x3 -1 x7 >= 1 ;\n");
  PboptSolver *unsatisfiable = solver_for("+2 x1 +2 x2 = 3 ;\n");
  assert_int_equal(pbopt_solve(satisfiable), PBOPT_OK);
  assert_int_equal(pbopt_solve(unsatisfiable), PBOPT_OK);
  assert_int_equal(pbopt_status(satisfiable), PBOPT_SATISFIABLE);
  assert_int_equal(pbopt_status(unsatisfiable), PBOPT_UNSATISFIABLE);
  assert_null(pbopt_objective_text(satisfiable));
  assert_null(pbopt_bound_text(satisfiable));
  assert_null(pbopt_variable_name(satisfiable, 0));
  assert_string_equal(pbopt_variable_name(satisfiable, 1), "x3");
  assert_string_equal(pbopt_variable_name(satisfiable, 2), "x7");
  assert_null(pbopt_variable_name(satisfiable, 3));
  assert_true(pbopt_variable_value(satisfiable, 1));
  assert_false(pbopt_variable_value(satisfiable, 2));
  pbopt_delete(satisfiable);
  pbopt_delete(unsatisfiable);
}

static void test_failed_read_leaves_the_solver_empty(void **state) {
  (void)state;
  PboptSolver *solver = pbopt_new();
  assert_int_equal(pbopt_read_file(solver, "no-such-file.opb"), PBOPT_BAD_INPUT);
  assert_message_has(solver, "no-such-file.opb: ");
  assert_int_equal(client_read(solver, "+1 x9 >= 1 ;\n+1 x8 >= ? ;\n"), PBOPT_BAD_INPUT);
  assert_message_has(solver, ":2:10: ");
  assert_int_equal(pbopt_variable_count(solver), 0);
  assert_int_equal(client_read(solver, path_cover), PBOPT_OK);
  assert_int_equal(pbopt_variable_count(solver), 3);
  pbopt_delete(solver);
}

static void test_calls_out_of_order(void **state) {
  (void)state;
  PboptSolver *solver = solver_for(path_cover);
  assert_int_equal(client_read(solver, path_cover), PBOPT_BAD_CALL);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_set_option(solver, "seed", "1"), PBOPT_OK);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), PBOPT_OPTIMUM);
  pbopt_delete(solver);
}

static void test_interrupt_stops_the_next_call_only(void **state) {
  (void)state;
  PboptSolver *solver = pbopt_new();
  pbopt_interrupt(solver);
  assert_int_equal(client_read(solver, path_cover), PBOPT_INTERRUPTED);
  assert_int_equal(client_read(solver, path_cover), PBOPT_OK);
  pbopt_interrupt(solver);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_no_answer(solver);
  pbopt_interrupt(solver);
  pbopt_withdraw_interrupt(solver);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), PBOPT_OPTIMUM);
  pbopt_delete(solver);
}

typedef struct {
  PboptSolver *solver;
  bool exhaust_memory; // at the first solution
  int loads, solutions, warnings;
  double last_cost;
} Witness;

static void check_gap(const PboptSolver *solver) {
  if (!pbopt_objective_text(solver) || !pbopt_bound_text(solver))
    return;
  const double cost = strtod(pbopt_objective_text(solver), NULL);
  const double bound = strtod(pbopt_bound_text(solver), NULL);
  assert_true(bound <= cost);
  assert_true(fabs(pbopt_gap(solver) * fmax(fabs(cost), fabs(bound)) - (cost - bound)) < 1e-9);
}

static void observe_event(void *state, PboptEvent event) {
  Witness *witness = state;
  const PboptSolver *solver = witness->solver;
  check_gap(solver);
  witness->loads += event == PBOPT_EVENT_LOADED;
  if (event != PBOPT_EVENT_SOLUTION)
    return;
  const double cost = strtod(pbopt_objective_text(solver), NULL);
  assert_int_equal(witness->loads, 1);
  assert_int_equal(pbopt_status(solver), PBOPT_SATISFIABLE);
  assert_true(!witness->solutions || cost < witness->last_cost);
  assert_true(cost == 2 * pbopt_variable_value(solver, 1) + 3 * pbopt_variable_value(solver, 2) +
                          2 * pbopt_variable_value(solver, 3));
  witness->solutions++;
  witness->last_cost = cost;
  if (witness->exhaust_memory)
    memory_exhausted();
}

static void observe_warning(void *state, const char *message) {
  assert_non_null(strstr(message, "out of memory"));
  ((Witness *)state)->warnings++;
}

static void solve_observed(Witness *witness, const char *mode) {
  witness->solver = solver_for(path_cover);
  assert_int_equal(pbopt_set_option(witness->solver, "mode", mode), PBOPT_OK);
  pbopt_set_event_callback(witness->solver, observe_event, witness);
  pbopt_set_warning_callback(witness->solver, observe_warning, witness);
  assert_int_equal(pbopt_solve(witness->solver), PBOPT_OK);
}

static void test_events(void **state) {
  (void)state;
  static const char *const modes[] = {"linear", "core", "hybrid"};
  for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
    Witness witness = {0};
    solve_observed(&witness, modes[i]);
    assert_true(witness.last_cost == 3);
    assert_int_equal(witness.warnings, 0);
    pbopt_delete(witness.solver);
  }
}

static void test_the_search_goes_on_after_memory_has_run_out(void **state) {
  (void)state;
  Witness witness = {.exhaust_memory = true};
  solve_observed(&witness, "linear");
  assert_true(witness.solutions > 1 && client_statistic(witness.solver, "memory-reloads"));
  assert_int_equal(witness.warnings, 0);
  assert_int_equal(pbopt_status(witness.solver), PBOPT_OPTIMUM);
  assert_true(witness.last_cost == 3);
  pbopt_delete(witness.solver);
}

static void stop_and_run_out(void *solver, PboptEvent event) {
  if (event != PBOPT_EVENT_PROGRESS)
    return;
  pbopt_interrupt(solver);
  memory_exhausted();
}

static void test_memory_is_not_blamed_after_an_interrupt(void **state) {
  (void)state;
  Witness witness = {.solver = solver_for(path_cover)};
  pbopt_set_event_callback(witness.solver, stop_and_run_out, witness.solver);
  pbopt_set_warning_callback(witness.solver, observe_warning, &witness);
  assert_int_equal(pbopt_solve(witness.solver), PBOPT_OK);
  assert_int_equal(pbopt_status(witness.solver), PBOPT_SATISFIABLE);
  assert_int_equal(witness.warnings, 0);
  pbopt_delete(witness.solver);
}

static void test_bad_options(void **state) {
  (void)state;
  static const char *const mistakes[][3] = {
      {"colour", "blue", "unknown option 'colour'"},
      {"mode", "cor", "linear|core|hybrid"},
      {"mode", "linear|core", "linear|core|hybrid"},
      {"seed", "", "from 0 to 18446744073709551615"},
      {"seed", "none", "whole number"},
      {"seed", "18446744073709551616", "whole number"},
  };
  PboptSolver *solver = pbopt_new();
  for (size_t i = 0; i < sizeof mistakes / sizeof *mistakes; i++) {
    assert_int_equal(pbopt_set_option(solver, mistakes[i][0], mistakes[i][1]), PBOPT_BAD_INPUT);
    assert_message_has(solver, mistakes[i][2]);
  }
  pbopt_delete(solver);
}

static void set(Settings *settings, const char *name, const char *value) {
  char message[200];
  assert_true(options_set(settings, name, value, message, sizeof message));
}

static void test_options_reach_their_fields(void **state) {
  (void)state;
  Settings settings = default_settings();
  set(&settings, "mode", "linear");
  assert_int_equal(settings.mode, MODE_LINEAR);
  set(&settings, "mode", "core");
  assert_int_equal(settings.mode, MODE_CORE);
  set(&settings, "propagation", "counter");
  assert_int_equal(settings.cdcl.propagation, PROPAGATION_COUNTER);
  set(&settings, "propagation", "watched");
  assert_int_equal(settings.cdcl.propagation, PROPAGATION_WATCHED);
  set(&settings, "seed", "18446744073709551615");
  assert_int_equal(settings.cdcl.seed, UINT64_MAX);
  set(&settings, "conflict-limit", "12");
  assert_int_equal(settings.conflict_limit, 12);
}

static void test_listed_defaults_are_the_real_ones(void **state) {
  (void)state;
  Settings settings = default_settings();
  unsigned char before[sizeof settings];
  memcpy(before, &settings, sizeof before);
  for (size_t i = 0; pbopt_option(i) != request_option(0); i++) {
    set(&settings, pbopt_option(i)->name, pbopt_option(i)->default_value);
    assert_memory_equal(&settings, before, sizeof before);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_empty_solver),
      cmocka_unit_test(test_optimum),
      cmocka_unit_test(test_decision_problems),
      cmocka_unit_test(test_failed_read_leaves_the_solver_empty),
      cmocka_unit_test(test_calls_out_of_order),
      cmocka_unit_test(test_interrupt_stops_the_next_call_only),
      cmocka_unit_test(test_events),
      cmocka_unit_test(test_the_search_goes_on_after_memory_has_run_out),
      cmocka_unit_test(test_memory_is_not_blamed_after_an_interrupt),
      cmocka_unit_test(test_bad_options),
      cmocka_unit_test(test_options_reach_their_fields),
      cmocka_unit_test(test_listed_defaults_are_the_real_ones),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
