// Presolve eliminates variables after the relaxations have copied the rows. The answers match brute
// force, and their proofs are checked.
#include "opt/engines/lp/relaxation/load.h"
#include "opt/schedule/state.h"
#include "tests/support/brute_force.h"
#include "tests/support/counters.h"
#include "tests/support/encodings.h"
#include "tests/support/generate.h"
#include "tests/support/proved.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"

static uint64_t reloads;

static void take_turn(Optimizer *optimizer, size_t row, uint64_t ticks) {
  const Engine *engine = engine_table[row].engine;
  void *state = optimizer->engines.states[row];
  if (!optimizer->context.bounds.finished && engine->is_ready(state))
    engine->run(state, (Turn){.end = ticks_now(&optimizer->context) + ticks});
}

static Outcome relax_and_presolve(Optimizer *optimizer, void *random) {
  Context *context = &optimizer->context;
  context->settings.tick_limit = 1;
  optimizer_run(optimizer, (Literals){0});
  context->limit = (Budget){UINT64_MAX, UINT64_MAX};
  context->settings.presolve = true;
  for (int round = 0; round < 2 && context->loaded; round++) {
    take_turn(optimizer, lp_index, UINT64_C(1) << random_between(random, 10, 15));
    take_turn(optimizer, first_order_index, 1000);
    context->reductions.holders = 0;
    take_turn(optimizer, presolve_index, 1000000);
  }
  context->settings.tick_limit = UINT64_MAX;
  return optimizer_run(optimizer, (Literals){0});
}

static void play(Random *random) {
  bool planted[MAX_BRUTE_FORCE_VARIABLES], best[MAX_BRUTE_FORCE_VARIABLES];
  Problem problem =
      random_problem(random, one_in(random, 2) ? STRUCTURE_COVERING : STRUCTURE_CLIQUES,
                     random_between(random, 10, 15), true, planted);
  add_encodings(random, &problem, planted);
  assert_true(brute_force(&problem, best));
  Model *model = problem_to_model(&problem);
  Settings settings = random_settings(random, MODE_HYBRID);
  settings.lp = settings.first_order = settings.techniques.elimination = true;
  settings.presolve = settings.greedy = false;
  settings.presolve_grant = default_settings().presolve_grant;
  Stop stop = {0};
  Optimizer *optimizer = optimizer_new(model, &settings, &stop, (Listener){0});
  drive_with_proof(optimizer, model, FORMAT_OPB, &stop, (Driver){relax_and_presolve, random});
  assert_true(optimizer->context.bounds.finished && optimizer_solution(optimizer));
  Integer found = {0}, optimum = {0};
  if (model_has_objective(model)) {
    model_objective_value(model, optimizer_solution(optimizer), &found);
    model_objective_value(model, best, &optimum);
  }
  assert_true(integer_equal(found, optimum));
  reloads += optimizer_counter(optimizer, "lp-reloads");
  integer_release(&found);
  integer_release(&optimum);
  optimizer_delete(optimizer);
  model_delete(model);
  problem_release(&problem);
}

static void an_outdated_relaxation_is_loaded_anew(void **state) {
  (void)state;
  play_rounds(600, play);
  assert_true(reloads > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(an_outdated_relaxation_is_loaded_anew)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
