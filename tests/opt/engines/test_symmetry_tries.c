// The search for symmetries: in threads, under its budget, and short of memory.
#include "opt/engines/symmetry/detect.h"
#include "opt/engines/symmetry/state.h"
#include "opt/engines/symmetry/symmetry.h"
#include "tests/support/breaking.h"
#include "tests/support/counters.h"
#include "tests/support/rounds.h"

#include <pthread.h>

// In clauses, with one hole too few. A step that is coprime to their number mixes the variables.
static Model *pigeonhole(uint32_t holes, uint32_t step) {
  const uint32_t count = holes * (holes + 1);
  Model *model = model_with_variables(count);
  for (uint32_t i = 0; i < count; i++) {
    model_add_term(model, integer_of(1), literal_of(i * step % count, false));
    if (i % holes == holes - 1)
      model_close_row(model, RELATION_AT_LEAST, integer_of(1));
  }
  for (uint32_t i = 0; i < count; i++) {
    for (uint32_t j = i + holes; j < count; j += holes) {
      model_add_term(model, integer_of(1), literal_of(i * step % count, true));
      model_add_term(model, integer_of(1), literal_of(j * step % count, true));
      model_close_row(model, RELATION_AT_LEAST, integer_of(1));
    }
  }
  return model;
}

typedef struct {
  Model *model;
  Stop stop;
  Optimizer *optimizer;
  Outcome outcome;
} Attempt;

static void solve_by_resolution(void *state) {
  Attempt *attempt = state;
  Settings settings = default_settings();
  settings.cdcl.strategy.analysis = ANALYSIS_RESOLUTION;
  settings.conflict_limit = 5000;
  settings.presolve = false;
  attempt->optimizer = optimizer_new(attempt->model, &settings, &attempt->stop,
                                     (Listener){break_at_once, &attempt->optimizer});
  attempt->outcome = optimizer_run(attempt->optimizer, (Literals){0});
}

static void *solve_in_thread(void *state) {
  solve_by_resolution(state);
  return NULL;
}

// All at once, as solvers in different threads must not share nauty's state.
static void pigeons_and_holes_are_interchanged(void **state) {
  (void)state;
  static const uint32_t steps[] = {1, 11, 97};
  if (!can_detect_symmetries())
    skip();
  Attempt attempts[LENGTH(steps)];
  pthread_t threads[LENGTH(steps)];
  for (size_t i = 0; i < LENGTH(steps); i++) {
    attempts[i] = (Attempt){.model = pigeonhole(14, steps[i])};
    assert_int_equal(pthread_create(&threads[i], NULL, solve_in_thread, &attempts[i]), 0);
  }
  for (size_t i = 0; i < LENGTH(steps); i++)
    assert_int_equal(pthread_join(threads[i], NULL), 0);
  for (size_t i = 0; i < LENGTH(steps); i++) {
    assert_int_equal(attempts[i].outcome, OUTCOME_UNSATISFIABLE);
    optimizer_delete(attempts[i].optimizer);
    model_delete(attempts[i].model);
  }
}

// Resolution cannot refute it in time, unless the scheduler gives the tries their turns.
static void a_try_that_is_cut_short_is_repeated(void **state) {
  (void)state;
  if (!can_detect_symmetries())
    skip();
  Model *model = pigeonhole(11, 1);
  Settings settings = default_settings();
  settings.cdcl.strategy.analysis = ANALYSIS_RESOLUTION;
  settings.conflict_limit = 200000;
  settings.presolve = settings.lp = settings.local_search = false;
  settings.symmetry_ticks = 1;
  Stop stop = {0};
  Optimizer *optimizer = optimizer_new(model, &settings, &stop, (Listener){0});
  assert_int_equal(optimizer_run(optimizer, (Literals){0}), OUTCOME_UNSATISFIABLE);
  assert_true(optimizer_counter(optimizer, "symmetry-clauses") > 0);
  assert_true(optimizer_counter(optimizer, "symmetry-retries") > 0);
  assert_int_equal(optimizer_counter(optimizer, "symmetry-retries") + 1,
                   optimizer_counter(optimizer, "symmetry-turns"));
  optimizer_delete(optimizer);
  model_delete(model);
}

static void take_one_try(void *symmetry) { symmetry_engine.run(symmetry, (Turn){0}); }

// A search that has come to its end settles the engine, even if it finds too little to break.
static void try_until_settled(void *state, Event event) {
  Optimizer *optimizer = *(Optimizer **)state;
  Symmetry *symmetry = optimizer->engines.states[symmetry_index];
  if (event != EVENT_PROGRESS || symmetry->is_settled)
    return;
  const uint64_t failed_budget = symmetry->failed_budget;
  MemoryAccount account = {.limit = 2000};
  assert_true(memory_accounted(&account, take_one_try, symmetry));
  assert_true(account.ran_out && !account.used);
  assert_true(symmetry_engine.is_ready(symmetry) && symmetry->failed_budget > failed_budget);
  take_one_try(symmetry);
  assert_false(symmetry_engine.is_ready(symmetry));
}

static void a_try_that_lacks_memory_is_repeated(void **state) {
  (void)state;
  if (!can_detect_symmetries())
    skip();
  Model *model = pigeonhole(5, 1);
  Settings settings = default_settings();
  settings.least_symmetries = UINT32_MAX;
  Stop stop = {0};
  Optimizer *optimizer = NULL;
  optimizer = optimizer_new(model, &settings, &stop, (Listener){try_until_settled, &optimizer});
  assert_int_equal(optimizer_run(optimizer, (Literals){0}), OUTCOME_UNSATISFIABLE);
  assert_int_equal(optimizer_counter(optimizer, "symmetry-retries"), 1);
  assert_int_equal(optimizer_counter(optimizer, "symmetry-clauses"), 0);
  optimizer_delete(optimizer);
  model_delete(model);
}

// One refinement of a chain takes a round for each link.
static void the_budget_ends_the_search(void **state) {
  (void)state;
  enum { LINKS = 5000, BUDGET = 20000 };
  Model *model = model_with_variables(LINKS + 1);
  for (Variable variable = 0; variable < LINKS; variable++) {
    model_add_term(model, integer_of(1), literal_of(variable, true));
    model_add_term(model, integer_of(1), literal_of(variable + 1, false));
    model_close_row(model, RELATION_AT_LEAST, integer_of(1));
  }
  Stop stop = {0};
  Graph graph = {0};
  assert_true(graph_build(&graph, model, &(Pins){0}, &stop));
  for (int round = 0; round < 3; round++) {
    SymmetryGroup group = {0};
    if (round == 2)
      stop_request(&stop);
    const Detected detected = detect_symmetries(&graph, &group, round ? UINT32_MAX : BUDGET, &stop);
    assert_int_equal(group.generators.size, round == 1 && can_detect_symmetries());
    assert_int_equal(detected.is_complete, round == 1 || !can_detect_symmetries());
    assert_true(detected.ticks < (round == 1 ? 200 * LINKS : BUDGET + 20 * LINKS));
    group_release(&group);
  }
  graph_release(&graph);
  model_delete(model);
}

typedef struct {
  const Model *model;
  Stop stop;
  Graph graph;
  SymmetryGroup group;
} Detection;

static void find_symmetries(void *state) {
  Detection *detection = state;
  graph_build(&detection->graph, detection->model, &(Pins){0}, &detection->stop);
  detect_symmetries(&detection->graph, &detection->group, UINT32_MAX, &detection->stop);
}

static void release_symmetries(void *state) {
  Detection *detection = state;
  graph_release(&detection->graph);
  group_release(&detection->group);
}

static void running_out_of_memory_leaks_nothing(void **state) {
  (void)state;
  Model *model = pigeonhole(5, 1);
  size_t failures = 0;
  for (size_t limit = 64; limit < 60000; limit += 128) {
    MemoryAccount account = {.limit = limit};
    Detection detection = {.model = model};
    failures += !memory_accounted(&account, find_symmetries, &detection);
    memory_accounted(&account, release_symmetries, &detection);
    assert_int_equal(account.used, 0);
  }
  assert_true(failures > 10);
  model_delete(model);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_try_that_is_cut_short_is_repeated),
      cmocka_unit_test(a_try_that_lacks_memory_is_repeated),
      cmocka_unit_test(pigeons_and_holes_are_interchanged),
      cmocka_unit_test(the_budget_ends_the_search),
      cmocka_unit_test(running_out_of_memory_leaks_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
