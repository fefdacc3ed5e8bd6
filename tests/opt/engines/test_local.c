// The parts of the engines that only look for solutions, each against a plain recomputation.
#include "opt/problem/primal/walk.h"
#include "opt/schedule/state.h"
#include "tests/support/brute_force.h"
#include "tests/support/generate.h"
#include "tests/support/rounds.h"

#include <math.h>

enum { VARIABLES = 12 };

typedef struct {
  Problem problem;
  Model *model;
  Stop stop;
  Optimizer *optimizer;
  bool values[VARIABLES + 1];
} Scene;

// A soft row and a product in the objective give the matrix its soft rows.
static void add_soft_parts(Random *random, Model *model) {
  for (int i = 0; i < 4; i++) {
    for (uint32_t terms = random_between(random, 1, 4); terms; terms--)
      model_add_term(model, integer_of(random_between(random, 1, 3)),
                     random_below(random, 2 * VARIABLES));
    model_close_soft_row(model, (Relation)random_below(random, RELATION_DIFFERENT),
                         integer_of(random_below(random, 4)), integer_of(random_below(random, 9)));
  }
  for (int i = 0; i < 6; i++) {
    Literal factors[] = {random_below(random, 2 * VARIABLES), random_below(random, 2 * VARIABLES)};
    const Literal product = model_product(model, factors, LENGTH(factors));
    model_add_term(model, integer_of((int64_t)random_below(random, 19) - 9),
                   product ^ random_below(random, 2));
  }
  model_close_objective(model, integer_of(0), one_in(random, 2));
}

static void load_scene(Scene *scene, uint64_t seed) {
  Settings settings = default_settings();
  settings.slice_ticks = 4000;
  settings.cdcl.seed = seed;
  Optimizer *optimizer = optimizer_new(scene->model, &settings, &scene->stop, (Listener){0});
  scene->optimizer = optimizer;
  question_pose(optimizer, (Literals){0});
  assert_true(question_load(optimizer));
  optimizer->context.limit = (Budget){UINT64_MAX, UINT64_MAX};
  assert_true(primal_prepare(&optimizer->context));
}

// False if the matrix is not the model as it stands: it may be rounded, or have selectors.
static bool open_scene(Scene *scene, Random *random, bool has_soft_parts) {
  const Structure structure = (Structure)random_below(random, STRUCTURE_COUNT);
  *scene = (Scene){0};
  scene->problem = random_problem(random, structure, VARIABLES, true, scene->values);
  scene->model = problem_to_model(&scene->problem);
  if (has_soft_parts)
    add_soft_parts(random, scene->model);
  load_scene(scene, random_next(random));
  const Matrix *matrix = &scene->optimizer->engines.primal.matrix;
  FOR_EACH (term, matrix->terms)
    if (term->coefficient >= 1 << 29)
      return false;
  return matrix->variables == VARIABLES && integer_equal(matrix->cost_unit, integer_of(1));
}

static void close_scene(Scene *scene) {
  optimizer_delete(scene->optimizer);
  model_delete(scene->model);
  problem_release(&scene->problem);
}

static int64_t minimised_value(const Model *model, const bool *values) {
  Integer value = {0};
  model_objective_value(model, values, &value);
  if (model_objective(model).maximise)
    integer_negate(&value);
  (model_objective(model).maximise ? integer_add
                                   : integer_subtract)(&value, model_objective(model).constant);
  assert_true(integer_is_small(value));
  return integer_small(value);
}

static double weighted_violation(const Walk *walk, const bool *values) {
  double total = 0;
  for (size_t i = 0; i < walk->rows.size; i++) {
    const int64_t slack = matrix_slack(walk->matrix, &walk->matrix->rows.data[i], values);
    if (slack < 0)
      total += walk->rows.data[i].weight * (walk->rows.data[i].is_soft ? 1 : -(double)slack);
  }
  return total;
}

static void assert_walk_is_exact(Scene *scene, const Walk *walk) {
  bool *values = scene->values;
  const double violation = weighted_violation(walk, values);
  const int64_t value = minimised_value(scene->model, values);
  assert_int_equal(!walk->violated.size, model_accepts(scene->model, values));
  for (Variable index = 0; index < VARIABLES; index++) {
    const WalkVariable *variable = &walk->variables.data[index];
    assert_int_equal(variable->value, values[index]);
    values[index] = !values[index];
    assert_true(fabs(violation - weighted_violation(walk, values) - variable->score) < 1e-6);
    assert_int_equal(value - minimised_value(scene->model, values), variable->gain);
    values[index] = !values[index];
    assert_true(variable->is_listed[HELPFUL] || variable->score <= LEAST_SCORE);
    assert_true(variable->is_listed[COSTLY] || variable->gain <= 0);
  }
}

static void play_walk(Random *random) {
  Scene scene;
  Walk walk = {0};
  if (open_scene(&scene, random, one_in(random, 2))) {
    walk_prepare(&walk, &scene.optimizer->engines.primal.matrix);
    walk_reset(&walk, scene.values);
    const int64_t offset = walk.cost - minimised_value(scene.model, scene.values);
    for (int step = 0; step < 30; step++) {
      const Variable variable = random_below(random, VARIABLES);
      scene.values[variable] = !scene.values[variable];
      walk_flip(&walk, variable);
      const Indices *violated = one_in(random, 2) ? &walk.violated : &walk.violated_soft;
      if (violated->size)
        walk_add_weight(&walk, violated->data[random_below(random, (uint32_t)violated->size)], 0.3);
      if (one_in(random, 10))
        walk_scale_weights(&walk, 0.5);
      assert_walk_is_exact(&scene, &walk);
      assert_int_equal(walk.cost - offset, minimised_value(scene.model, scene.values));
    }
  }
  walk_release(&walk);
  close_scene(&scene);
}

static void the_walk_knows_what_each_flip_gains(void **state) {
  (void)state;
  play_rounds(300, play_walk);
}

static void assert_propagated(const Fixing *fixing) {
  FOR_EACH (row, fixing->matrix->rows) {
    int64_t room = -row->degree;
    FOR_ENTRIES (term, matrix_terms(fixing->matrix, row))
      room += fixing->values.data[term->index] >= 0 ? term->coefficient : 0;
    FOR_ENTRIES (term, matrix_terms(fixing->matrix, row))
      assert_true(row->penalty || fixing->values.data[term->index] || term->coefficient <= room);
  }
}

static void play_fixing(Random *random) {
  Scene scene;
  const bool fits = open_scene(&scene, random, true);
  Fixing *fixing = &scene.optimizer->engines.primal.fixing;
  if (fits)
    primal_fix_facts(&scene.optimizer->engines.primal);
  for (Variable variable = 0; fits && variable < VARIABLES; variable++) {
    const Literal planted = literal_of(variable, !scene.values[variable]);
    if (fixing_is_free(fixing, variable)) {
      const size_t size = fixing->trail.size;
      fixing_assign(fixing, negation(planted));
      fixing_undo(fixing, size);
      assert_true(fixing_assign(fixing, planted));
    }
    assert_true(fixing->values.data[planted] > 0);
    assert_propagated(fixing);
  }
  close_scene(&scene);
}

static void fixing_propagates_all_that_follows_and_no_more(void **state) {
  (void)state;
  play_rounds(300, play_fixing);
}

static uint32_t attempts, optima;

static void run_engine(Optimizer *optimizer, size_t row, uint64_t ticks) {
  const Turn turn = {.end = ticks_now(&optimizer->context) + ticks};
  engine_table[row].engine->run(optimizer->engines.states[row], turn);
}

static void attempt_with(Random *random, size_t row, bool needs_solution) {
  Scene scene;
  bool best[VARIABLES];
  if (open_scene(&scene, random, false) && scene.problem.goal != GOAL_DECIDE) {
    Optimizer *optimizer = scene.optimizer;
    assert_true(brute_force(&scene.problem, best));
    if (needs_solution)
      assert_true(offer_values(&optimizer->context, scene.values));
    for (int turn = 0; turn < 10 && !optimizer->context.bounds.finished; turn++)
      run_engine(optimizer, row, 20000);
    attempts++;
    optima += optimizer_solution(optimizer) &&
              minimised_value(scene.model, optimizer_solution(optimizer)) ==
                  minimised_value(scene.model, best);
  }
  close_scene(&scene);
}

static void play_local_search(Random *random) { attempt_with(random, local_search_index, false); }
static void play_neighbourhoods(Random *random) { attempt_with(random, lns_index, true); }
static void play_mutation(Random *random) { attempt_with(random, mutation_index, true); }
static void play_greedy(Random *random) { attempt_with(random, greedy_index, false); }

static void assert_finds_optima(void (*play)(Random *), uint32_t percent) {
  attempts = optima = 0;
  play_rounds(150, play);
  assert_in_range(100 * optima, percent * attempts + 1, 100 * attempts);
}

static void each_engine_alone_finds_most_optima(void **state) {
  (void)state;
  assert_finds_optima(play_local_search, 90);
  assert_finds_optima(play_neighbourhoods, 90);
  assert_finds_optima(play_mutation, 80);
  assert_finds_optima(play_greedy, 40);
}

static void play_first_solution(Random *random, size_t row) {
  Scene scene;
  if (open_scene(&scene, random, false)) {
    Context *context = &scene.optimizer->context;
    Primal *primal = context->primal;
    primal_keep_miss(primal, primal->values.data,
                     matrix_quality(&primal->matrix, primal->values.data).violated);
    const bool is_needed = primal->miss_violated && !context->bounds.solution;
    for (int turn = 0; turn < 10 && is_needed && !context->bounds.solution; turn++)
      run_engine(scene.optimizer, row, 20000);
    attempts += is_needed;
    optima += is_needed && context->bounds.solution;
  }
  close_scene(&scene);
}

static void play_pump(Random *random) { play_first_solution(random, pump_index); }
static void play_repair(Random *random) { play_first_solution(random, lns_index); }

static void the_pump_and_the_repair_each_find_most_first_solutions(void **state) {
  (void)state;
  assert_finds_optima(play_pump, 90);
  assert_finds_optima(play_repair, 90);
}

static void play_shortest_turn(Random *random) {
  Scene scene;
  if (open_scene(&scene, random, false) && scene.problem.goal != GOAL_DECIDE) {
    Optimizer *optimizer = scene.optimizer;
    optimizer->context.settings.slice_ticks = 1;
    assert_true(offer_values(&optimizer->context, scene.values));
    const uint64_t start = ticks_now(&optimizer->context);
    const uint64_t reset_ticks = 2 * matrix_ticks(&optimizer->engines.primal.matrix);
    run_engine(optimizer, local_search_index, 1);
    assert_true(optimizer->context.bounds.finished ||
                ticks_now(&optimizer->context) - start >= 4 * reset_ticks);
    attempts += !optimizer->context.bounds.finished;
  }
  close_scene(&scene);
}

static void local_search_moves_for_longer_than_it_resets(void **state) {
  (void)state;
  attempts = 0;
  play_rounds(100, play_shortest_turn);
  assert_true(attempts);
}

// Rows in which every coefficient is wide, none is a multiple of another, and one is a `!=`.
static Model *wide_model(const char *unit_text) {
  Model *model = model_new();
  Integer unit = integer_from_text(unit_text), number = {0};
  for (int part = 0; part < 3; part++) {
    for (uint32_t i = 1; i <= VARIABLES; i++) {
      integer_set(&number, integer_of(i));
      integer_add_product(&number, unit, integer_of(1 + (i * (uint32_t)(part + 2)) % 7));
      model_add_term(model, part == 1 ? integer_of(1) : number,
                     literal_of(model_indexed_variable(model, i), false));
    }
    integer_set(&number, unit);
    integer_multiply(&number, integer_of(19));
    if (part == 0)
      model_close_row(model, RELATION_AT_LEAST, number);
    else if (part == 1)
      model_close_row(model, RELATION_DIFFERENT, integer_of(3));
    else
      model_close_objective(model, integer_of(0), false);
  }
  integer_release(&unit);
  integer_release(&number);
  return model;
}

static void least_value(const Model *model, Integer *least) {
  Integer value = {0};
  bool values[VARIABLES];
  for (uint32_t bits = 0; bits < 1U << VARIABLES; bits++) {
    for (uint32_t i = 0; i < VARIABLES; i++)
      values[i] = bits >> i & 1;
    model_objective_value(model, values, &value);
    if (model_accepts(model, values) && (integer_is_zero(*least) || integer_less(value, *least)))
      integer_set(least, value);
  }
  integer_release(&value);
}

// The matrix cannot see the low digits, so it is right to within a unit.
static void assert_finds_wide_optimum(const char *unit_text, size_t row) {
  Scene scene = {.model = wide_model(unit_text)};
  load_scene(&scene, 1);
  Optimizer *optimizer = scene.optimizer;
  memset(scene.values, true, sizeof scene.values);
  assert_true(offer_values(&optimizer->context, scene.values));
  assert_true(engine_table[row].engine->is_ready(optimizer->engines.states[row]));
  for (int turn = 0; turn < 20; turn++)
    run_engine(optimizer, row, 20000);
  Integer least = {0}, found = {0};
  least_value(scene.model, &least);
  model_objective_value(scene.model, optimizer_solution(optimizer), &found);
  assert_true(integer_ratio(found, least) < 1.0001);
  integer_release(&least);
  integer_release(&found);
  close_scene(&scene);
}

static void no_engine_steps_aside_for_wide_numbers_or_a_difference(void **state) {
  (void)state;
  static const char *const units[] = {"2147483648", "2305843009213693952",
                                      "100000000000000000000000000000000000000000000000000"};
  for (size_t i = 0; i < LENGTH(units); i++) {
    assert_finds_wide_optimum(units[i], local_search_index);
    assert_finds_wide_optimum(units[i], lns_index);
  }
}

// Each soft row wants two neighbours to differ, and the limit allows none to be violated.
static void local_search_gets_below_a_cost_limit(void **state) {
  (void)state;
  Scene scene = {.model = model_new()};
  for (uint32_t i = 1; i < VARIABLES; i++) {
    for (uint32_t k = i; k <= i + 1; k++)
      model_add_term(scene.model, integer_of(1),
                     literal_of(model_indexed_variable(scene.model, k), false));
    model_close_soft_row(scene.model, RELATION_EQUAL, integer_of(1), integer_of(i));
  }
  model_limit_cost(scene.model, integer_of(1));
  load_scene(&scene, 1);
  for (int turn = 0; turn < 20 && !optimizer_solution(scene.optimizer); turn++)
    run_engine(scene.optimizer, local_search_index, 20000);
  assert_non_null(optimizer_solution(scene.optimizer));
  close_scene(&scene);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(the_walk_knows_what_each_flip_gains),
      seeded_test(fixing_propagates_all_that_follows_and_no_more),
      seeded_test(each_engine_alone_finds_most_optima),
      seeded_test(the_pump_and_the_repair_each_find_most_first_solutions),
      seeded_test(local_search_moves_for_longer_than_it_resets),
      cmocka_unit_test(local_search_gets_below_a_cost_limit),
      cmocka_unit_test(no_engine_steps_aside_for_wide_numbers_or_a_difference),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
