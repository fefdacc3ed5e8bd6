// Translates random typed problems, solves them with the optimizer, and compares with brute force.
#include "src/io/plain.h"
#include "src/model/fractions.h"
#include "src/model/translate/translate.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"
#include "tests/support/typed.h"

// Without the LP, a search over a fine grid may take very long.
enum { MAX_TICKS = 1000000 };

typedef struct {
  uint64_t rules[RULE_COUNT];
  uint64_t solved, infeasible, refused, unfinished;
} Tally;

static Tally tally;

typedef struct {
  TypedProblem problem;
  Model *written;
  Translation *translation;
  const Model *model;
} Trial;

static int64_t coefficient_in(ModelSum sum, Variable variable) {
  int64_t total = 0;
  for (size_t i = 0; i < sum.size; i++)
    if (variable_of(sum.literals[i]) == variable) {
      assert_false(is_negative(sum.literals[i]));
      Integer rest = integer_copy(sum.coefficients[i]);
      integer_remainder(&rest, integer_of(1000003));
      total += integer_small(rest);
    }
  return total;
}

// Modulo a prime, as the coefficients may be big.
static bool has_multiple_of(ModelSum sum, Group group) {
  const int64_t unit = coefficient_in(sum, group.bits[0].variable);
  for (size_t i = 1; i < group.size; i++)
    if ((coefficient_in(sum, group.bits[i].variable) - unit * group.bits[i].weight) % 1000003)
      return false;
  return true;
}

static void check_shape(const Model *model) {
  for (Variable variable = 0; variable < model_variable_count(model); variable++) {
    const char *name = model_variable_name(model, variable);
    assert_true(is_plain_name(name, strlen(name)));
  }
  assert_false(model_is_typed(model));
  for (size_t i = 0; i < groups_count(model_groups(model)); i++) {
    const Group group = groups_at(model_groups(model), i);
    assert_true(has_multiple_of(model_objective(model).sum, group));
    for (size_t row = 0; row < model_row_count(model); row++) {
      const ModelSum sum = model_row(model, row).sum;
      const bool may_be_chain = sum.size == 2 && group.bits[1].weight == 1;
      assert_true(may_be_chain || has_multiple_of(sum, group));
    }
  }
}

// The written values decide every bit but the auxiliary ones, and decide it as it was.
static void check_encoding(const Trial *trial, const bool *bits, const Point *point) {
  const uint32_t count = model_variable_count(trial->model);
  int8_t *spelt = memory_zeroed(count + 1, sizeof *spelt);
  bool is_known[TYPED_VARIABLES];
  memset(is_known, true, sizeof is_known);
  translation_encode(trial->translation, point->data, is_known, spelt);
  for (Variable bit = 0; bit < count; bit++)
    if (spelt[bit] || !strstr(model_variable_name(trial->model, bit), "_on"))
      assert_int_equal(spelt[bit], bits[bit] ? 1 : -1);
  memory_free(spelt);
}

// Leaves the objective value, on which both models and the test's own evaluation agree.
static void check_solution(const Trial *trial, const bool *bits, Rational *value) {
  Point point = {0};
  translation_decode(trial->translation, bits, &point);
  assert_int_equal(point.size, trial->problem.variable_count);
  assert_true(typed_evaluate(&trial->problem, point.data, value));
  assert_int_equal(point_first_flaw(trial->written, point.data).kind, FLAW_NONE);
  Rational other = {0};
  point_objective_value(trial->written, point.data, &other);
  assert_int_equal(rational_compare(other, *value), 0);
  rational_release(&other);
  model_objective_value(trial->model, bits, &other.numerator);
  rational_divide(&other, rational_of(model_cost_divisor(trial->model)));
  assert_int_equal(rational_compare(other, *value), 0);
  rational_release(&other);
  check_encoding(trial, bits, &point);
  point_release(&point);
}

typedef struct {
  const Trial *trial;
  Optimizer *optimizer;
} Watch;

static void check_event(void *state, Event event) {
  const Watch *watch = state;
  Rational value = {0};
  if (event == EVENT_SOLUTION)
    check_solution(watch->trial, optimizer_solution(watch->optimizer), &value);
  rational_release(&value);
}

// A solution that passes the evaluation can only beat brute force where that has not looked.
static void compare(const Trial *trial, Random *random, Literal assumption) {
  Rational best = {0}, value = {0};
  const bool is_feasible = typed_brute_force(&trial->problem, assumption, &best);
  Settings settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  settings.tick_limit = MAX_TICKS;
  Stop stop = {0};
  Watch watch = {trial, NULL};
  watch.optimizer = optimizer_new(trial->model, &settings, &stop, (Listener){check_event, &watch});
  Literal literal = NO_LITERAL;
  if (assumption != NO_LITERAL) {
    literal = translation_literal(trial->translation, assumption);
    assert_int_equal(translation_written_literal(trial->translation, literal), assumption);
  }
  const Outcome outcome =
      optimizer_run(watch.optimizer, (Literals){&literal, literal != NO_LITERAL});
  if (outcome == OUTCOME_UNSATISFIABLE) {
    assert_false(is_feasible);
    tally.infeasible++;
  } else if (outcome !=
             (model_has_objective(trial->model) ? OUTCOME_OPTIMUM : OUTCOME_SATISFIABLE)) {
    assert_int_not_equal(outcome, OUTCOME_REJECTED);
    tally.unfinished++;
  } else {
    check_solution(trial, optimizer_solution(watch.optimizer), &value);
    const int order = rational_compare(value, best);
    assert_true(!is_feasible || (trial->problem.maximise ? order >= 0 : order <= 0));
    tally.solved++;
  }
  optimizer_delete(watch.optimizer);
  rational_release(&best);
  rational_release(&value);
}

static void play(Random *random, unsigned features) {
  Trial trial = {0};
  typed_generate(random, features, &trial.problem);
  trial.written = typed_to_model(&trial.problem);
  trial.translation = translation_new();
  Stop stop = {0};
  const IntegerEncoding encoding = (IntegerEncoding)random_below(random, ENCODING_ORDER + 1);
  if (translate(trial.translation, trial.written, encoding, &stop) == TRANSLATION_DONE) {
    trial.model = translation_model(trial.translation);
    assert_int_equal(model_has_objective(trial.model), model_has_objective(trial.written));
    check_shape(trial.model);
    const Variable variable = random_below(random, trial.problem.variable_count);
    const bool assumes = trial.problem.variables[variable].is_zero_one && one_in(random, 2);
    compare(&trial, random, assumes ? literal_of(variable, one_in(random, 2)) : NO_LITERAL);
    for (unsigned rule = 0; rule < RULE_COUNT; rule++)
      tally.rules[rule] += translation_count(trial.translation, (TranslationRule)rule);
  } else {
    assert_in_range(translation_refusal(trial.translation).line, 1, TYPED_CONTINUOUS_VARIABLES);
    tally.refused++;
  }
  translation_delete(trial.translation);
  model_delete(trial.written);
}

static unsigned some_features(Random *random) {
  return (unsigned)(random_next(random) | (one_in(random, 2) ? random_next(random) : 0)) &
         TYPED_ALL_BOUNDED;
}

static void play_bounded(Random *random) { play(random, some_features(random)); }

static void assert_fired(const TranslationRule *rules, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (!tally.rules[rules[i]])
      fail_msg("rule %d was never applied", (int)rules[i]);
  assert_true(tally.infeasible > 0 && tally.solved > tally.infeasible);
  assert_true(tally.solved > 2 * tally.refused && tally.solved > 20 * tally.unfinished);
}

static void bounded_integers_keep_their_optimum(void **state) {
  (void)state;
  static const TranslationRule rules[] = {
      RULE_BOUND_TIGHTENED, RULE_ROW_DROPPED, RULE_COEFFICIENT_TIGHTENED,
      RULE_BIG_M,           RULE_BINARY,      RULE_ORDER};
  tally = (Tally){0};
  play_rounds(1000, play_bounded);
  assert_fired(rules, LENGTH(rules));
  assert_int_equal(tally.refused, 0);
}

static void play_open(Random *random) { play(random, some_features(random) | TYPED_OPEN_BOUNDS); }

static void missing_bounds_keep_an_optimum(void **state) {
  (void)state;
  static const TranslationRule rules[] = {RULE_BOUND_FROM_ROW,      RULE_BOUND_FROM_CASES,
                                          RULE_BOUND_FROM_LOCKS,    RULE_BOUND_FROM_PATHS,
                                          RULE_BOUND_FROM_VERTICES, RULE_BOUND_FROM_PROXIMITY};
  tally = (Tally){0};
  play_rounds(1000, play_open);
  assert_fired(rules, LENGTH(rules));
}

static void play_continuous(Random *random) {
  play(random,
       some_features(random) | TYPED_CONTINUOUS | (one_in(random, 2) ? TYPED_OPEN_BOUNDS : 0));
}

static void continuous_variables_keep_an_optimum(void **state) {
  (void)state;
  static const TranslationRule rules[] = {
      RULE_FIXED,        RULE_FIXED_BY_LOCKS, RULE_ROW_MADE_EQUAL,
      RULE_SUBSTITUTED,  RULE_GRID_ALONE,     RULE_GRID_DIFFERENCES,
      RULE_GRID_NETWORK, RULE_GRID_HALVES,    RULE_GRID_MINORS};
  tally = (Tally){0};
  play_rounds(1000, play_continuous);
  assert_fired(rules, LENGTH(rules));
}

// The last row comes after the translation, which may have been told to keep all values.
static void play_late_row(Random *random) {
  Trial trial = {0};
  TypedProblem *problem = &trial.problem;
  typed_generate(random,
                 some_features(random) | (one_in(random, 2) ? TYPED_CONTINUOUS : 0) |
                     (one_in(random, 2) ? TYPED_OPEN_BOUNDS : 0),
                 problem);
  if (problem->row_count <= (problem->has_top ? problem->limited_rows : 0))
    return;
  problem->row_count--;
  trial.written = typed_to_model(problem);
  trial.translation = translation_new();
  uint8_t kept[TYPED_VARIABLES];
  memset(kept, KEEP_LOW | KEEP_HIGH, sizeof kept);
  translation_keep(trial.translation, one_in(random, 2) ? kept : NULL);
  Stop stop = {0};
  const IntegerEncoding encoding = (IntegerEncoding)random_below(random, ENCODING_ORDER + 1);
  const bool is_done =
      translate(trial.translation, trial.written, encoding, &stop) == TRANSLATION_DONE;
  typed_add_row(trial.written, &problem->rows[problem->row_count++]);
  if (is_done && translation_can_catch_up(trial.translation)) {
    translation_catch_up(trial.translation);
    trial.model = translation_model(trial.translation);
    check_shape(trial.model);
    compare(&trial, random, NO_LITERAL);
  }
  translation_delete(trial.translation);
  model_delete(trial.written);
}

static void a_late_row_keeps_an_optimum(void **state) {
  (void)state;
  tally = (Tally){0};
  play_rounds(4000, play_late_row);
  assert_true(tally.infeasible > 50 && tally.solved > 200);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(bounded_integers_keep_their_optimum),
      seeded_test(missing_bounds_keep_an_optimum),
      seeded_test(continuous_variables_keep_an_optimum),
      seeded_test(a_late_row_keeps_an_optimum),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
