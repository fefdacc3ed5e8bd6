// Symmetry breaking against brute force, on models that are symmetric or very nearly so.
#include "opt/engines/presolve/presolve.h"
#include "opt/engines/symmetry/detect.h"
#include "opt/engines/symmetry/state.h"
#include "opt/engines/symmetry/symmetry.h"
#include "opt/schedule/state.h"
#include "tests/support/breaking.h"
#include "tests/support/counters.h"
#include "tests/support/proved.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"

enum { MAX_COUNT = 12, MAX_ELEMENTS = 48, MAX_TERMS = 4, NO_SOLUTION = INT32_MAX };

typedef struct {
  Literal images[MAX_COUNT];
} Permutation;

typedef struct {
  uint32_t variables, size;
  Permutation elements[MAX_ELEMENTS];
} Elements;

typedef struct {
  uint32_t size;
  int64_t coefficients[MAX_TERMS];
  Literal factors[MAX_TERMS][2]; // twice the same for a plain literal
} Pattern;

static uint64_t broken_runs;

static Literal image_of(const Permutation *permutation, Literal literal) {
  return permutation->images[variable_of(literal)] ^ is_negative(literal);
}

// A swap or a rotation of blocks of one width, sometimes with negations.
static Permutation random_permutation(Random *random, const Elements *group,
                                      const Literal *shuffled) {
  Permutation permutation = group->elements[0];
  const uint32_t blocks = random_between(random, 1, 3);
  const uint32_t width = random_between(random, 1, group->variables / blocks);
  const uint32_t span = blocks * width;
  const uint32_t start = random_below(random, (group->variables - span) / width + 1) * width;
  for (uint32_t i = 0; i < span; i++) {
    const Literal from = shuffled[start + i];
    permutation.images[variable_of(from)] =
        shuffled[start + (i + width) % span] ^ is_negative(from) ^ (blocks == 1);
  }
  return permutation;
}

// Closes the group under the generator, unless it would grow too large.
static void extend_group(Elements *group, Permutation generator) {
  Elements larger = *group;
  for (uint32_t i = 0; i < larger.size; i++) {
    for (uint32_t j = 0; j < group->size; j++) {
      Permutation product = {0};
      for (Variable variable = 0; variable < group->variables; variable++)
        product.images[variable] =
            image_of(j ? &group->elements[j] : &generator, larger.elements[i].images[variable]);
      uint32_t known = 0;
      while (known < larger.size && memcmp(&larger.elements[known], &product, sizeof product) != 0)
        known++;
      if (known == MAX_ELEMENTS)
        return;
      larger.elements[known] = product;
      larger.size += known == larger.size;
    }
  }
  *group = larger;
}

static Elements random_group(Random *random) {
  Elements group = {.variables = random_between(random, 3, MAX_COUNT), .size = 1};
  Literal shuffled[MAX_COUNT];
  for (Variable variable = 0; variable < group.variables; variable++) {
    const uint32_t place = random_below(random, variable + 1);
    group.elements[0].images[variable] = shuffled[variable] = literal_of(variable, false);
    shuffled[variable] = shuffled[place];
    shuffled[place] = literal_of(variable, one_in(random, 6));
  }
  for (uint32_t count = random_between(random, 1, 4); count--;)
    extend_group(&group, random_permutation(random, &group, shuffled));
  return group;
}

static Pattern random_pattern(Random *random, uint32_t variables) {
  Pattern pattern = {.size = random_between(random, 2, MAX_TERMS)};
  const bool is_weighted = one_in(random, 2);
  for (uint32_t i = 0; i < pattern.size; i++) {
    pattern.coefficients[i] = is_weighted ? random_between(random, 1, 3) : 1;
    pattern.factors[i][0] = random_below(random, 2 * variables);
    pattern.factors[i][1] =
        one_in(random, 8) ? random_below(random, 2 * variables) : pattern.factors[i][0];
  }
  return pattern;
}

// Now and then a flaw spoils the symmetry in just one number or literal.
static bool flaw(Random *random, const Elements *group) { return one_in(random, 40 * group->size); }

static void add_image(Random *random, Model *model, const Elements *group, uint32_t element,
                      const Pattern *pattern) {
  for (uint32_t i = 0; i < pattern->size; i++) {
    Literal factors[] = {image_of(&group->elements[element], pattern->factors[i][0]),
                         image_of(&group->elements[element], pattern->factors[i][1]) ^
                             flaw(random, group)};
    model_add_term(model, integer_of(pattern->coefficients[i] + flaw(random, group)),
                   model_product(model, factors, LENGTH(factors)));
  }
}

static void add_rows(Random *random, Model *model, const Elements *group) {
  const Pattern pattern = random_pattern(random, group->variables);
  const Relation relation = one_in(random, 2)
                                ? RELATION_AT_LEAST
                                : (Relation)random_below(random, RELATION_DIFFERENT + 1);
  const int64_t side = relation == RELATION_AT_LEAST ? 1 : random_between(random, 1, pattern.size);
  const int64_t weight = one_in(random, 3) ? random_between(random, 1, 3) : 0;
  for (uint32_t element = 0; element < group->size; element++) {
    add_image(random, model, group, element, &pattern);
    const Integer right_side = integer_of(side + flaw(random, group));
    if (weight && !flaw(random, group))
      model_close_soft_row(model, relation, right_side, integer_of(weight + flaw(random, group)));
    else
      model_close_row(model, relation, right_side);
    if (!model_cost_limit(model) && weight && one_in(random, 10 * group->size))
      model_limit_cost(model, integer_of(random_between(random, 1, 4)));
  }
}

static Model *random_model(Random *random) {
  const Elements group = random_group(random);
  Model *model = model_with_variables(group.variables);
  for (uint32_t count = random_between(random, 1, 5); count--;)
    add_rows(random, model, &group);
  if (one_in(random, 4))
    return model;
  for (uint32_t count = random_between(random, 1, 3); count--;) {
    const Pattern pattern = random_pattern(random, group.variables);
    for (uint32_t element = 0; element < group.size; element++)
      add_image(random, model, &group, element, &pattern);
  }
  model_close_objective(model, integer_of(0), false);
  return model;
}

static int64_t value_of(const Model *model, const bool *values) {
  Integer value = {0};
  model_objective_value(model, values, &value);
  return integer_small(value);
}

static int64_t least_value(const Model *model, Literals assumptions) {
  int64_t least = NO_SOLUTION;
  for (uint32_t bits = 0; !(bits >> model_variable_count(model)); bits++) {
    bool values[MAX_COUNT];
    for (Variable variable = 0; variable < MAX_COUNT; variable++)
      values[variable] = bits >> variable & 1;
    bool holds = true;
    for (size_t i = 0; i < assumptions.size; i++)
      holds &= model_literal_holds(model, assumptions.data[i], values);
    if (holds && model_accepts(model, values) && value_of(model, values) < least)
      least = value_of(model, values);
  }
  return least;
}

// Later questions must not suffer from what was broken for earlier ones.
static void play_questions(Random *random) {
  Model *model = random_model(random);
  Settings settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  Stop stop = {0};
  Optimizer *optimizer = NULL;
  const Listener listener = {one_in(random, 3) ? NULL : break_at_once, &optimizer};
  settings.incremental = listener.notify ? INCREMENTAL_OFF : INCREMENTAL_AUTO;
  optimizer = optimizer_new(model, &settings, &stop, listener);
  for (uint32_t size = 0; size < 3; size++) {
    const Literal literals[] = {random_below(random, 2 * model_variable_count(model)),
                                random_below(random, 2 * model_variable_count(model))};
    const Literals assumptions = {literals, size};
    const int64_t least = least_value(model, assumptions);
    const Outcome outcome = optimizer_run(optimizer, assumptions);
    assert_int_equal(outcome, least == NO_SOLUTION         ? OUTCOME_UNSATISFIABLE
                              : model_has_objective(model) ? OUTCOME_OPTIMUM
                                                           : OUTCOME_SATISFIABLE);
    if (least != NO_SOLUTION)
      assert_int_equal(value_of(model, optimizer_solution(optimizer)), least);
    else if (!listener.notify)
      assert_int_equal(least_value(model, optimizer_failed_assumptions(optimizer)), NO_SOLUTION);
    else
      break;
  }
  broken_runs += optimizer_counter(optimizer, "symmetries") > 0;
  optimizer_delete(optimizer);
  model_delete(model);
}

static void symmetric_models_keep_their_optimum(void **state) {
  (void)state;
  play_rounds(1500, play_questions);
  assert_true(can_detect_symmetries() ? broken_runs > 500 : !broken_runs);
}

// The images of one row, each multiplied by a number of its own and perhaps written twice. A clause
// of WCNF may repeat its literals instead.
static void add_rescaled_rows(Random *random, Model *model, const Elements *group, Format format) {
  const bool is_clause = format == FORMAT_WCNF;
  const Pattern pattern = random_pattern(random, group->variables);
  const uint32_t size = random_between(random, 1, pattern.size);
  const Relation relation =
      is_clause ? RELATION_AT_LEAST : (Relation)random_below(random, RELATION_DIFFERENT + 1);
  const int64_t side = is_clause ? 1 : random_between(random, 1, size);
  const int64_t weight = random_between(random, 0, 3);
  const bool is_soft = is_clause ? !one_in(random, 3) : one_in(random, 2);
  const uint32_t copies = random_between(random, 1, 2);
  for (uint32_t row = 0; row < copies * group->size; row++) {
    const int64_t factor = is_clause ? 1 : random_between(random, 1, 3);
    for (uint32_t i = 0; i < size + (is_clause && one_in(random, 6)); i++)
      model_add_term(model, integer_of(is_clause ? 1 : factor * pattern.coefficients[i]),
                     image_of(&group->elements[row / copies], pattern.factors[i % size][0]));
    if (is_soft)
      model_close_soft_row(model, relation, integer_of(factor * side), integer_of(weight));
    else
      model_close_row(model, relation, integer_of(factor * side));
  }
}

static Model *rescaled_model(Random *random, Format format) {
  const Elements group = random_group(random);
  Model *model = model_with_variables(group.variables);
  for (uint32_t count = random_between(random, 1, 4); count--;)
    add_rescaled_rows(random, model, &group, format);
  return model;
}

typedef struct {
  uint32_t progress; // the solutions and cores that come before the try
  bool is_late;      // the proof's first steps have left for the file by then
} ProvedTry;

static struct { uint64_t clauses, restarts; } proved[FORMAT_WCNF + 1];
static uint64_t restarts_with_bound;

// Starts with short runs, so that the try comes in the midst of the search.
static Outcome search_around_try(Optimizer *optimizer, void *state) {
  const ProvedTry *try = state;
  Context *context = &optimizer->context;
  const uint64_t limit = context->settings.tick_limit;
  context->settings.tick_limit = 1;
  do {
    optimizer_run(optimizer, (Literals){0});
    context->settings.tick_limit *= 2;
  } while (!context->bounds.finished &&
           context->statistics.solutions + context->reformulation.cores < try->progress);
  context->settings.tick_limit = limit;
  if (try->is_late)
    proof_stop_holding(context->certificate.proof);
  void *symmetry = optimizer->engines.states[symmetry_index];
  if (context->loaded && !context->bounds.finished && symmetry_engine.is_ready(symmetry))
    symmetry_engine.run(symmetry, (Turn){0});
  restarts_with_bound +=
      context->reductions.needs_clean_slate && integer_sign(context->bounds.lower);
  return optimizer_run(optimizer, (Literals){0});
}

static void play_proved(Random *random) {
  const Format format = one_in(random, 3) ? FORMAT_WCNF : FORMAT_OPB;
  Model *model = format == FORMAT_OPB && one_in(random, 2) ? random_model(random)
                                                           : rescaled_model(random, format);
  Settings settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  settings.symmetry_ticks = default_settings().symmetry_ticks;
  settings.efforts[symmetry_index] = 0;
  settings.symmetry = true;
  settings.greedy = false;
  Stop stop = {0};
  Optimizer *optimizer = optimizer_new(model, &settings, &stop, (Listener){0});
  ProvedTry try = {.progress = random_below(random, 4)};
  try.is_late = one_in(random, 3);
  drive_with_proof(optimizer, model, format, &stop, (Driver){search_around_try, &try});
  const bool *solution = optimizer_solution(optimizer);
  assert_int_equal(solution ? value_of(model, solution) : NO_SOLUTION,
                   least_value(model, (Literals){0}));
  proved[format].clauses += optimizer_counter(optimizer, "symmetry-clauses") > 0;
  proved[format].restarts += optimizer_counter(optimizer, "symmetry-restarts");
  optimizer_delete(optimizer);
  model_delete(model);
}

static void broken_symmetries_are_proved(void **state) {
  (void)state;
  if (!can_detect_symmetries())
    skip();
  play_rounds(2000, play_proved);
  assert_true(restarts_with_bound > 5);
  assert_true(proved[FORMAT_OPB].clauses > 200 && proved[FORMAT_OPB].restarts > 50);
  assert_true(proved[FORMAT_WCNF].clauses > 100 && proved[FORMAT_WCNF].restarts > 20);
}

typedef struct {
  Optimizer *optimizer;
  bool has_presolved;
} LateBreaking;

// Runs that added clauses after each of these.
static struct { uint64_t dominance, pinning, elimination; } broken_after;

static bool pins_a_variable(const Context *context) {
  Pins pins = {0};
  pins_gather(&pins, context);
  bool has_pin = false;
  FOR_EACH (is_pinned, pins.variables)
    has_pin |= *is_pinned;
  pins_release(&pins);
  return has_pin;
}

static void break_after_presolve(void *state, Event event) {
  LateBreaking *late = state;
  Optimizer *optimizer = late->optimizer;
  Context *context = &optimizer->context;
  if (event != EVENT_PROGRESS || context->bounds.finished || late->has_presolved)
    return;
  late->has_presolved = true;
  reductions_commit(context);
  const CdclStatistics *statistics = cdcl_statistics(context->cdcl);
  const uint64_t eliminated = statistics->eliminated;
  presolve_engine.run(optimizer->engines.states[presolve_index], (Turn){.end = UINT64_MAX});
  Symmetry *symmetry = optimizer->engines.states[symmetry_index];
  const uint64_t clauses = symmetry->counters->symmetry_clauses;
  while (symmetry_engine.is_ready(symmetry))
    symmetry_engine.run(symmetry, (Turn){0});
  if (symmetry->counters->symmetry_clauses == clauses)
    return;
  broken_after.dominance += context->reductions.dominance_units.size > 0;
  broken_after.pinning += pins_a_variable(context);
  broken_after.elimination += statistics->eliminated > eliminated;
}

// Only the CDCL core finds solutions, so that one which it has lost stays lost.
static Settings late_settings(Random *random) {
  Settings settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  settings.greedy = settings.local_search = settings.neighbourhoods = settings.polish = false;
  settings.presolve_grant = default_settings().presolve_grant;
  settings.techniques.dominance = !one_in(random, 4);
  settings.incremental = INCREMENTAL_OFF;
  return settings;
}

// The second question must start without the units of the first.
static void play_late(Random *random) {
  Model *model = random_model(random);
  const Settings settings = late_settings(random);
  Stop stop = {0};
  LateBreaking late = {0};
  late.optimizer = optimizer_new(model, &settings, &stop, (Listener){break_after_presolve, &late});
  const Literal assumption = random_below(random, 2 * model_variable_count(model));
  for (uint32_t size = 0; size < 2; size++) {
    const Literals assumptions = {&assumption, size};
    const int64_t least = least_value(model, assumptions);
    late.has_presolved = false;
    const Outcome outcome = optimizer_run(late.optimizer, assumptions);
    assert_int_not_equal(outcome, OUTCOME_REJECTED);
    assert_int_equal(outcome == OUTCOME_UNSATISFIABLE, least == NO_SOLUTION);
    if (least == NO_SOLUTION)
      break;
    assert_int_equal(value_of(model, optimizer_solution(late.optimizer)), least);
  }
  optimizer_delete(late.optimizer);
  model_delete(model);
}

static void breaking_after_presolve_keeps_the_optimum(void **state) {
  (void)state;
  if (!can_detect_symmetries())
    skip();
  play_rounds(1200, play_late);
  assert_true(broken_after.dominance > 200);
  assert_true(broken_after.pinning > 120);
  assert_true(broken_after.elimination > 120);
}

static void add_pair(Model *model, Variable first) {
  model_add_term(model, integer_of(1), literal_of(first, false));
  model_add_term(model, integer_of(1), literal_of(first + 1, false));
}

// A bit for each variable that is pinned if dominance has fixed just that literal.
static uint32_t pinned_by(Context *context, Literal unit) {
  context->reductions.dominance_units.size = 0;
  VECTOR_PUSH(context->reductions.dominance_units, unit);
  Pins pins = {0};
  pins_gather(&pins, context);
  uint32_t bits = 0;
  for (Variable variable = 0; variable < model_variable_count(context->model); variable++)
    bits |= (uint32_t)pins_variable(&pins, variable) << variable;
  assert_int_equal(pins.units.size, !bits);
  assert_true(bits || pins.units.data[0] == unit);
  pins_release(&pins);
  return bits;
}

// Random models seldom lose their optimum for want of these pins.
static void a_fixed_auxiliary_pins_what_it_is_about(void **state) {
  (void)state;
  const Integer one = integer_of(1);
  Model *model = model_with_variables(9);
  add_pair(model, 0);
  model_close_soft_row(model, RELATION_DIFFERENT, one, integer_of(0));
  add_pair(model, 2);
  model_close_row(model, RELATION_DIFFERENT, one);
  add_pair(model, 4);
  Literal factors[] = {literal_of(6, false), literal_of(7, true)};
  model_add_term(model, one, model_product(model, factors, LENGTH(factors)));
  model_close_soft_row(model, RELATION_AT_LEAST, one, one);
  model_add_term(model, one, literal_of(8, false));
  model_close_soft_row(model, RELATION_AT_LEAST, one, one);
  Stop stop = {0};
  const CdclSettings settings = cdcl_default_settings();
  Context context = {.model = model, .cdcl = cdcl_new(&settings, &stop)};
  const Encoding *encoding = &context.encoding;
  assert_true(encode_constraints(&context.encoding, model, context.cdcl, &stop));
  assert_int_equal(pinned_by(&context, encoding->selectors.data[0]), 0x0c);
  assert_int_equal(pinned_by(&context, negation(encoding->products.data[0].literal)), 0xc0);
  assert_int_equal(pinned_by(&context, encoding->relaxations.data[1]), 0xf0);
  assert_int_equal(pinned_by(&context, encoding->relaxations.data[2]), 0);
  reductions_release(&context.reductions);
  encoding_release(&context.encoding);
  cdcl_delete(context.cdcl);
  model_delete(model);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(symmetric_models_keep_their_optimum),
      seeded_test(broken_symmetries_are_proved),
      seeded_test(breaking_after_presolve_keeps_the_optimum),
      cmocka_unit_test(a_fixed_auxiliary_pins_what_it_is_about),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
