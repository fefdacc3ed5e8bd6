// The kernel and the methods of local search, each against a plain recomputation or brute force.
#include "opt/engines/local/kernel.h"
#include "opt/engines/local/methods/method.h"
#include "opt/engines/local/methods/scores.h"
#include "opt/engines/local/methods/slacks.h"
#include "opt/problem/primal/elite.h"
#include "tests/support/generate.h"
#include "tests/support/rounds.h"

#include <math.h>

enum { VARIABLES = 10, MOST_VARIABLES = 64 };

typedef struct {
  Model *model;
  Matrix matrix;
  Fixing fixing;
  Kernel kernel;
  Episode episode;
  Stop stop;
} Scene;

static void open_scene(Scene *scene, Model *model, Random *random, bool ignores_costs) {
  *scene = (Scene){.model = model, .episode = {.random = {random_next(random)}}};
  assert_true(matrix_build(&scene->matrix, model, false, &scene->stop));
  assert_true(scene->matrix.variables <= MOST_VARIABLES);
  fixing_reset(&scene->fixing, &scene->matrix);
  kernel_build(&scene->kernel, &scene->fixing, ignores_costs, &scene->stop);
  episode_prepare(&scene->episode, &scene->kernel.matrix);
}

static void close_scene(Scene *scene) {
  episode_release(&scene->episode);
  kernel_release(&scene->kernel);
  fixing_release(&scene->fixing);
  matrix_release(&scene->matrix);
  model_delete(scene->model);
}

static Model *model_with(uint32_t variables) {
  Model *model = model_new();
  for (uint32_t i = 1; i <= variables; i++)
    model_indexed_variable(model, i);
  return model;
}

static void add_clause(Model *model, Literal one, Literal other) {
  model_add_term(model, integer_of(1), one);
  model_add_term(model, integer_of(1), other);
  model_close_row(model, RELATION_AT_LEAST, integer_of(1));
}

// Soft rows of any relation, and binary clauses that the planted values satisfy, some of them in
// pairs that are an equivalence.
static Model *random_model(Random *random) {
  bool planted[VARIABLES];
  Problem problem = random_problem(random, (Structure)random_below(random, STRUCTURE_COUNT),
                                   VARIABLES, true, planted);
  Model *model = problem_to_model(&problem);
  problem_release(&problem);
  for (uint32_t rows = random_below(random, 4); rows; rows--) {
    const Variable one = random_below(random, VARIABLES), other = random_below(random, VARIABLES);
    add_clause(model, literal_of(one, !planted[one]), literal_of(other, planted[other]));
    if (one_in(random, 2))
      add_clause(model, literal_of(one, planted[one]), literal_of(other, !planted[other]));
  }
  for (uint32_t rows = one_in(random, 2) ? 0 : 6; rows; rows--) {
    for (uint32_t terms = random_between(random, 1, 4); terms; terms--)
      model_add_term(model, integer_of(random_between(random, 1, 2)),
                     random_below(random, 2 * VARIABLES));
    model_close_soft_row(model, (Relation)random_below(random, RELATION_DIFFERENT + 1),
                         integer_of(random_below(random, 3)), integer_of(random_below(random, 9)));
  }
  return model;
}

static void spell(uint32_t bits, uint32_t count, bool *values) {
  for (uint32_t i = 0; i < count; i++)
    values[i] = bits >> i & 1;
}

static size_t substitutions;

static void play_kernel(Random *random) {
  Scene scene;
  const bool ignores_costs = one_in(random, 2);
  open_scene(&scene, random_model(random), random, ignores_costs);
  const Kernel *kernel = &scene.kernel;
  bool outer[MOST_VARIABLES], inner[MOST_VARIABLES], lifted[MOST_VARIABLES];
  int64_t offset = INT64_MIN;
  bool is_narrow = true; // else the kernel may be rounded
  FOR_EACH (term, scene.matrix.terms)
    is_narrow &= term->coefficient < INT32_MAX / VARIABLES;
  for (uint32_t bits = 0; bits < 1U << VARIABLES; bits++) {
    spell(bits, VARIABLES, outer);
    matrix_complete(&scene.matrix, scene.model, outer);
    kernel_project(kernel, outer, inner);
    kernel_lift(kernel, inner, lifted);
    const Quality given = matrix_quality(&scene.matrix, outer);
    const Quality reduced = matrix_quality(&kernel->matrix, inner);
    const Quality restored = matrix_quality(&scene.matrix, lifted);
    assert_true(!model_accepts(scene.model, outer) || !given.violated);
    assert_true(given.violated ||
                (!reduced.violated && (ignores_costs || restored.cost <= given.cost)));
    assert_true(!reduced.violated || restored.violated);
    if (!is_narrow)
      continue;
    assert_true(reduced.violated || !restored.violated);
    offset = bits ? offset : restored.cost - reduced.cost;
    assert_true(ignores_costs ? !reduced.cost : restored.cost - reduced.cost == offset);
  }
  substitutions += kernel->substituted;
  close_scene(&scene);
}

static void the_kernel_loses_no_cost_and_gains_no_solution(void **state) {
  (void)state;
  play_rounds(300, play_kernel);
  assert_true(substitutions);
}

static void the_kernel_has_the_cliques_of_a_board(void **state) {
  (void)state;
  enum { SIDE = 8 };
  Model *model = model_with(SIDE * SIDE);
  for (Variable one = 0; one < SIDE * SIDE; one++)
    for (Variable other = 0; other < one; other++)
      if (one / SIDE == other / SIDE || one % SIDE == other % SIDE)
        add_clause(model, literal_of(one, true), literal_of(other, true));
  for (Variable variable = 0; variable < SIDE * SIDE; variable++)
    model_add_term(model, integer_of(-1), literal_of(variable, false));
  model_close_objective(model, integer_of(0), false);
  Scene scene;
  open_scene(&scene, model, &(Random){0}, false);
  assert_int_equal(scene.kernel.cliques, 2 * SIDE);
  assert_int_equal(scene.kernel.matrix.rows.size, 2 * SIDE);
  FOR_EACH (row, scene.kernel.matrix.rows)
    assert_true(row->size == SIDE && row->degree == SIDE - 1);
  close_scene(&scene);
}

static double energy(const Scores *scores, const Matrix *matrix, const bool *values) {
  double total = (double)matrix_quality(matrix, values).cost;
  for (size_t i = 0; i < matrix->rows.size; i++)
    if (!matrix->rows.data[i].penalty)
      total -= scores->rows.data[i].weight *
               fmin((double)matrix_slack(matrix, &matrix->rows.data[i], values), 0);
  return total;
}

static void assert_quality(Quality quality, const Matrix *matrix, const bool *values) {
  assert_int_equal(quality.violated, matrix_quality(matrix, values).violated);
  assert_int_equal(quality.cost, matrix_quality(matrix, values).cost);
}

static void play_scores(Random *random) {
  Scene scene;
  open_scene(&scene, random_model(random), random, false);
  Episode *episode = &scene.episode;
  const Matrix *matrix = episode->matrix;
  bool *values = episode->values.data;
  Scores scores = {0};
  scores_reset(&scores, episode, 2);
  for (int step = 0; step < 30 && matrix->variables; step++) {
    scores_flip(&scores, episode, random_below(random, matrix->variables));
    if (scores.violated.size)
      scores_add_weight(&scores, episode, VECTOR_LAST(scores.violated), 0.3);
    assert_quality(scores_quality(&scores), matrix, values);
    const double before = energy(&scores, matrix, values);
    for (Variable variable = 0; variable < matrix->variables; variable++) {
      values[variable] ^= true;
      const double after = energy(&scores, matrix, values);
      const double gain = scores_gain(&scores, true_literal(episode, variable));
      assert_true(fabs(before - after - gain) <= 1e-9 * (1000 + fabs(before) + fabs(after)));
      values[variable] ^= true;
    }
  }
  scores_release(&scores);
  close_scene(&scene);
}

static void the_scores_know_what_each_flip_gains(void **state) {
  (void)state;
  play_rounds(300, play_scores);
}

static void assert_slacks_are_exact(const Slacks *slacks, const Matrix *matrix,
                                    const bool *values) {
  uint32_t blockers[2 * MOST_VARIABLES] = {0};
  assert_quality(slacks->quality, matrix, values);
  for (size_t i = 0; i < matrix->rows.size; i++) {
    const SlackRow *row = &slacks->rows.data[i];
    const MatrixRow *given = &matrix->rows.data[i];
    uint64_t unlisted = 0;
    assert_int_equal(row->slack, matrix_slack(matrix, given, values));
    FOR_ENTRIES (term, matrix_terms(matrix, given)) {
      blockers[term->index] += row->is_clause && !row->slack && holds_in(values, term->index);
      unlisted |= (uint64_t)!holds_in(values, term->index) << variable_of(term->index);
    }
    for (uint32_t k = 0; k < row->false_count; k++)
      unlisted ^= UINT64_C(1) << variable_of(slacks->false_terms.data[given->start + k].literal);
    assert_true(!row->is_listed || !unlisted);
  }
  for (Literal literal = 0; literal < 2 * matrix->variables; literal++)
    assert_int_equal(slacks->blockers.data[literal], blockers[literal]);
}

static void play_slacks(Random *random) {
  Model *model = random_model(random);
  for (Variable variable = 0; variable < VARIABLES; variable++)
    model_add_term(model, integer_of(1), literal_of(variable, false));
  model_close_row(model, RELATION_AT_MOST, integer_of(2));
  Scene scene;
  open_scene(&scene, model, random, false);
  Episode *episode = &scene.episode;
  Slacks slacks = {0};
  slacks_prepare(&slacks, episode);
  for (int step = 0; step < 30 && episode->matrix->variables; step++) {
    const Variable variable = random_below(random, episode->matrix->variables);
    (one_in(random, 2) ? slacks_set : slacks_restore)(&slacks, episode,
                                                      negation(true_literal(episode, variable)));
    assert_slacks_are_exact(&slacks, episode->matrix, episode->values.data);
  }
  slacks_release(&slacks);
  close_scene(&scene);
}

static void the_slacks_follow_the_flips(void **state) {
  (void)state;
  play_rounds(300, play_slacks);
}

static Model *random_cover(Random *random) {
  Model *model = model_with(VARIABLES);
  for (int row = 0; row < 12; row++) {
    for (Variable variable = random_below(random, 3); variable < VARIABLES;
         variable += random_between(random, 1, 4))
      model_add_term(model, integer_of(random_between(random, 1, 2)), literal_of(variable, false));
    if (one_in(random, 4))
      model_close_soft_row(model, RELATION_AT_LEAST, integer_of(1), integer_of(5));
    else
      model_close_row(model, RELATION_AT_LEAST, integer_of(random_between(random, 1, 2)));
  }
  for (Variable variable = 0; variable < VARIABLES; variable++)
    model_add_term(model, integer_of(random_between(random, 1, 5)), literal_of(variable, false));
  model_close_objective(model, integer_of(0), false);
  return model;
}

static Model *random_clauses(Random *random) {
  Model *model = model_with(VARIABLES);
  for (int row = 0; row < 4 * VARIABLES; row++) {
    for (int term = 0; term < 3; term++)
      model_add_term(model, integer_of(1),
                     literal_of(random_below(random, VARIABLES), term && one_in(random, 2)));
    model_close_row(model, RELATION_AT_LEAST, integer_of(1));
  }
  return model;
}

// Each equality has a slack of three bits in either direction, which costs its size.
static Model *random_split(Random *random) {
  enum { EQUALITIES = 2, BITS = 3, SLACKS = 2 * BITS * EQUALITIES, COLUMNS = 6 };
  Model *model = model_with(COLUMNS + SLACKS);
  for (uint32_t row = 0; row < EQUALITIES; row++) {
    int64_t side = random_below(random, 4);
    for (Variable variable = 0; variable < COLUMNS; variable++) {
      const int64_t coefficient = random_between(random, 8, 20);
      side += variable % 2 ? coefficient : 0;
      model_add_term(model, integer_of(coefficient), literal_of(variable, false));
    }
    for (uint32_t i = 0; i < 2 * BITS; i++)
      model_add_term(model, integer_of((i < BITS ? 1 : -1) * (INT64_C(1) << i % BITS)),
                     literal_of(COLUMNS + 2 * BITS * row + i, false));
    model_close_row(model, RELATION_EQUAL, integer_of(side));
  }
  for (uint32_t i = 0; i < SLACKS; i++)
    model_add_term(model, integer_of(1 << i % BITS), literal_of(COLUMNS + i, false));
  model_close_objective(model, integer_of(0), false);
  return model;
}

typedef struct {
  const Method *method;
  Model *(*generate)(Random *random);
  uint64_t rounds;
  uint32_t percent; // of the optima, at least
} Trial;

static const Trial *trial;
static uint32_t attempts, optima;

// Leaves the dearest solution in the episode.
static Quality brute_force_kernel(Episode *episode) {
  const Matrix *matrix = episode->matrix;
  Quality best = WORST_QUALITY;
  int64_t dearest = INT64_MIN;
  bool values[MOST_VARIABLES];
  for (uint32_t bits = 0; bits < 1U << matrix->variables; bits++) {
    spell(bits, matrix->variables, values);
    const Quality quality = matrix_quality(matrix, values);
    best = is_better(quality, best) ? quality : best;
    if (!quality.violated && quality.cost > dearest)
      spell(bits, matrix->variables, episode->values.data);
    dearest = !quality.violated && quality.cost > dearest ? quality.cost : dearest;
  }
  return best;
}

static void walk_once(Episode *episode, Random *random) {
  enum { LENGTH_TICKS = 30000, LEG_TICKS = 1000 };
  const Method *method = trial->method;
  Tactic tactic = {0};
  for (size_t i = 0; i < MOST_KNOBS; i++)
    tactic.knobs[i] = (uint8_t)random_below(random, method->range.knobs[i]);
  if (method != &chains_method)
    memset(episode->values.data, 0, episode->values.size);
  episode->typical_cost = typical_cost(episode->matrix, episode->values.data);
  episode_begin(episode, LENGTH_TICKS);
  void *state = memory_zeroed(1, method->size);
  method->begin(state, episode, tactic);
  for (int leg = 0; leg < LENGTH_TICKS / LEG_TICKS; leg++)
    method->advance(state, episode, episode->ticks + LEG_TICKS);
  method->release(state);
  memory_free(state);
}

static void play_method(Random *random) {
  Scene scene;
  const Method *method = trial->method;
  open_scene(&scene, trial->generate(random), random, method == &focused_method);
  Episode *episode = &scene.episode;
  if (episode->matrix->variables && (!method->suits || method->suits(episode->matrix))) {
    const Quality best = brute_force_kernel(episode);
    walk_once(episode, random);
    if (!episode->quality.violated)
      assert_quality(episode->quality, episode->matrix, episode->best.data);
    attempts++;
    optima += !is_better(best, episode->quality);
  }
  close_scene(&scene);
}

static void each_method_states_its_best_truly_and_finds_most_optima(void **state) {
  (void)state;
  static const Trial trials[] = {
      {&weighting_method, random_model, 200, 80}, {&rising_method, random_model, 200, 80},
      {&annealing_method, random_model, 200, 60}, {&chains_method, random_model, 200, 70},
      {&covering_method, random_cover, 100, 90},  {&focused_method, random_clauses, 100, 95},
      {&meeting_method, random_split, 20, 90}};
  for (trial = trials; trial != trials + LENGTH(trials); trial++) {
    attempts = optima = 0;
    play_rounds(trial->rounds, play_method);
    print_message("%s: %u of %u\n", trial->method->name, optima, attempts);
    assert_true(attempts >= trial->rounds / 4);
    assert_in_range(100 * optima, trial->percent * attempts, 100 * attempts);
  }
}

static void the_elite_keeps_solutions_that_are_far_apart(void **state) {
  (void)state;
  const Matrix matrix = {.variables = 3 * MOST_ELITE};
  bool values[3 * MOST_ELITE];
  Elite elite = {0};
  for (uint32_t i = 0; i < 2 * MOST_ELITE; i++) {
    spell(7U << 3 * (i / 2), matrix.variables, values);
    elite_offer(&elite, &matrix, values, 10 + i / 2);
    assert_int_equal(elite.count, i / 2 + 1);
  }
  spell(3U << 3, matrix.variables, values);
  elite_offer(&elite, &matrix, values, 100);
  elite_offer(&elite, &matrix, values, 5);
  for (uint32_t i = 0; i < MOST_ELITE; i++)
    assert_int_equal(elite.members[i].cost, i == 1 ? 5 : 10 + i);
  assert_memory_equal(elite.members[1].values.data, values, sizeof values);
  elite_release(&elite);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(the_kernel_loses_no_cost_and_gains_no_solution),
      cmocka_unit_test(the_kernel_has_the_cliques_of_a_board),
      seeded_test(the_scores_know_what_each_flip_gains),
      seeded_test(the_slacks_follow_the_flips),
      seeded_test(each_method_states_its_best_truly_and_finds_most_optima),
      cmocka_unit_test(the_elite_keeps_solutions_that_are_far_apart),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
