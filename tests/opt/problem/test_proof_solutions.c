// Hands the search solutions from outside at any moment, as a heuristic may. The proof must hold
// whatever it has derived and defined by then.
#include "opt/engines/components/state.h"
#include "opt/engines/linear/state.h"
#include "opt/schedule/state.h"
#include "tests/support/generate.h"
#include "tests/support/proved.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"

enum { MOST_VARIABLES = 50, MOST_BURSTS = 40, WALK_STEPS = 60, SCOUTING_CONFLICTS = 100 };

typedef struct {
  Random *random;
  bool good[MOST_VARIABLES]; // a solution that another search has found
} Outsider;

// What the proof had when a solution came.
typedef enum {
  MET_COUNTER, // of several outputs
  MET_TOTALIZER,
  MET_STEP,
  MET_DEMAND,
  MET_EXTENSION,
  MET_DROPPED_EXTENSION,
  MET_ELIMINATION,
  MET_DOMINANCE,
  SITUATIONS
} Situation;

static uint64_t situations[SITUATIONS];

static bool has_long_counter(const Optimizer *optimizer) {
  FOR_EACH (counter, optimizer->context.reformulation.all)
    if (counter->outputs.size > 1)
      return true;
  return false;
}

static void offer(Optimizer *optimizer, const bool *values) {
  const CdclStatistics *did = cdcl_statistics(optimizer->context.cdcl);
  situations[MET_COUNTER] += has_long_counter(optimizer);
  situations[MET_TOTALIZER] += optimizer->context.statistics.totalizer_variables > 0;
  const Linear *linear = optimizer->engines.states[linear_index];
  const Components *components = optimizer->engines.states[components_index];
  situations[MET_STEP] += !integer_is_zero(linear->step);
  situations[MET_DEMAND] += !integer_is_zero(components->limit);
  situations[MET_EXTENSION] += did->extensions > 0;
  situations[MET_DROPPED_EXTENSION] += did->dropped_extensions > 0;
  situations[MET_ELIMINATION] += did->eliminated + did->blocked > 0;
  situations[MET_DOMINANCE] += did->dual_fixed + did->dominated_variables > 0;
  assert_true(offer_values(&optimizer->context, values));
  const size_t size = model_variable_count(optimizer->context.model) * sizeof *values;
  assert_memory_equal(optimizer->context.bounds.solution, values, size);
}

// Walks away from the good solution, and takes the worst on the way that beats the incumbent. That
// leaves room for many more.
static bool guess(Optimizer *optimizer, const Outsider *outsider, bool *chosen) {
  const Model *model = optimizer->context.model;
  bool values[MOST_VARIABLES];
  memcpy(values, outsider->good, sizeof values);
  bool is_found = false;
  Integer cost = {0};
  Integer worst = {0};
  for (int step = 0; step < WALK_STEPS; step++) {
    bool *flipped = &values[random_below(outsider->random, model_variable_count(model))];
    *flipped ^= step > 0;
    model_objective_value(model, values, &cost);
    objective_to_cost(&optimizer->context.objective, &cost);
    if ((optimizer->context.bounds.solution &&
         !integer_less(cost, optimizer->context.bounds.upper)) ||
        !model_accepts(model, values)) {
      if (!step)
        break;
      *flipped = !*flipped;
    } else if (!is_found || !integer_less(cost, worst)) {
      is_found = true;
      integer_set(&worst, cost);
      memcpy(chosen, values, sizeof values);
    }
  }
  integer_release(&cost);
  integer_release(&worst);
  return is_found;
}

static Outcome run_in_bursts(Optimizer *optimizer, void *state) {
  const Outsider *outsider = state;
  for (int burst = 0; burst < MOST_BURSTS && !optimizer->context.bounds.finished; burst++) {
    optimizer_run(optimizer, (Literals){0});
    bool values[MOST_VARIABLES];
    for (uint32_t left = random_below(outsider->random, 3);
         left-- && !optimizer->context.bounds.finished && guess(optimizer, outsider, values);)
      offer(optimizer, values);
  }
  return optimizer_outcome(optimizer);
}

static void ignore_event(void *state, Event event) {
  (void)state;
  (void)event;
}

static bool scout(const Model *model, bool *good) {
  Settings settings = default_settings();
  settings.conflict_limit = SCOUTING_CONFLICTS;
  settings.lp = settings.local_search = settings.neighbourhoods = false;
  Stop stop = {0};
  Optimizer *optimizer = optimizer_new(model, &settings, &stop, (Listener){ignore_event, NULL});
  optimizer_run(optimizer, (Literals){0});
  const bool *solution = optimizer_solution(optimizer);
  const bool is_found = solution;
  if (solution)
    memcpy(good, solution, model_variable_count(model) * sizeof *good);
  optimizer_delete(optimizer);
  return is_found;
}

static void play_model(Random *random, Model *model, Format format) {
  Outsider outsider = {.random = random};
  const bool has_solution = model_has_objective(model) && scout(model, outsider.good);
  for (int mode = 0; mode <= MODE_HYBRID && has_solution; mode++) {
    Settings settings = random_settings(random, (Mode)mode);
    settings.greedy = settings.local_search = settings.neighbourhoods = settings.polish = false;
    settings.slice_ticks = random_between(random, 1, 100);
    settings.tick_limit = UINT64_C(1) << random_between(random, 6, 13);
    // Extension variables come from learnt clauses, and are dropped when those are reduced.
    if (one_in(random, 3)) {
      settings.cdcl.extended_resolution = true;
      settings.cdcl.strategy.analysis = ANALYSIS_RESOLUTION;
      settings.cdcl.reduce_interval = 1;
      settings.cdcl.strategy.reduce = REDUCE_ACTIVITY;
      settings.lp = false;
      settings.tick_limit *= 4;
    }
    Stop stop = {0};
    Optimizer *optimizer = optimizer_new(model, &settings, &stop, (Listener){ignore_event, NULL});
    assert_int_not_equal(
        drive_with_proof(optimizer, model, format, &stop, (Driver){run_in_bursts, &outsider}),
        OUTCOME_REJECTED);
    optimizer_delete(optimizer);
  }
  model_delete(model);
}

// With few rows, many variables are dominated and the rest fall into components.
static void play_problem(Random *random) {
  bool planted[MOST_VARIABLES];
  const Structure structure = (Structure)random_below(random, STRUCTURE_COUNT);
  Problem problem =
      random_problem(random, structure, random_between(random, 8, MOST_VARIABLES), true, planted);
  const size_t rows = random_below(random, (uint32_t)problem.conditions.size + 1);
  while (problem.conditions.size > rows)
    sum_release(&VECTOR_POP(problem.conditions).sum);
  play_model(random, problem_to_model(&problem), FORMAT_OPB);
  problem_release(&problem);
}

static void play_wcnf(Random *random) {
  Model *model = model_new();
  const uint32_t variables = random_between(random, 8, MOST_VARIABLES);
  for (uint32_t clauses = random_between(random, variables, 5 * variables); clauses--;) {
    const bool is_soft = !one_in(random, 4);
    for (uint32_t size = random_between(random, is_soft ? 1 : 2, 3); size--;) {
      const uint32_t index = random_between(random, 1, variables);
      model_add_term(model, integer_of(1),
                     literal_of(model_indexed_variable(model, index), one_in(random, 2)));
    }
    if (is_soft)
      model_close_soft_row(model, RELATION_AT_LEAST, integer_of(1),
                           integer_of(random_between(random, 1, 30)));
    else
      model_close_row(model, RELATION_AT_LEAST, integer_of(1));
  }
  play_model(random, model, FORMAT_WCNF);
}

static void solutions_of_opb_may_come_at_any_moment(void **state) {
  (void)state;
  play_rounds(500, play_problem);
}

static void solutions_of_wcnf_may_come_at_any_moment(void **state) {
  (void)state;
  play_rounds(200, play_wcnf);
}

static void every_situation_occurred(void **state) {
  (void)state;
  for (int situation = 0; situation < SITUATIONS; situation++)
    if (!situations[situation])
      fail_msg("situation %d never occurred", situation);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(solutions_of_opb_may_come_at_any_moment),
      seeded_test(solutions_of_wcnf_may_come_at_any_moment),
      cmocka_unit_test(every_situation_occurred),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
