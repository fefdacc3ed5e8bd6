// Chains of runs, each with other settings and from the text that the last left at a random moment,
// against brute force.
#include "opt/checkpoint/fingerprint.h"
#include "opt/checkpoint/format.h"
#include "opt/engines/symmetry/detect.h"
#include "opt/parallel/worker.h"
#include "opt/schedule/resume.h"
#include "tests/support/counters.h"
#include "tests/support/generate.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"
#include "tests/support/spelt.h"

enum { MOST_VARIABLES = 15, MOST_RUNS = 8, MOST_PATTERN = 4 };

typedef struct {
  const Model *model;
  Literal assumed[1];
  size_t assumed_count;
  VECTOR(uint32_t) optima; // as bits
  Integer best;

  CheckpointText text; // empty until the first run has left it
  bool has_bound;
  Integer bound;

  // The present run.
  Keeper *keeper;
  Stop stop;
  uint32_t events_left; // until it is killed; 0 for never
  bool is_killed;
} Chain;

static Totals totals;
static struct {
  uint64_t symmetry_after_dominance, dominance, second_hand_leaders, output_constraints;
  uint64_t refutations, checked, with_threads;
} seen;

static Literals assumptions_of(const Chain *chain) {
  return (Literals){chain->assumed, chain->assumed_count};
}

static void list_optima(Chain *chain) {
  const uint32_t count = model_variable_count(chain->model);
  bool values[MOST_VARIABLES + 1];
  Integer value = {0};
  assert_true(count <= MOST_VARIABLES);
  for (uint32_t bits = 0; bits < 1U << count; bits++) {
    for (Variable variable = 0; variable < count; variable++)
      values[variable] = bits >> variable & 1;
    if ((chain->assumed_count && !holds_in(values, chain->assumed[0])) ||
        !model_accepts(chain->model, values))
      continue;
    model_objective_value(chain->model, values, &value);
    if (!chain->optima.size || is_better_value(chain->model, value, chain->best)) {
      chain->optima.size = 0;
      integer_set(&chain->best, value);
    }
    if (integer_equal(value, chain->best))
      VECTOR_PUSH(chain->optima, bits);
  }
  integer_release(&value);
}

static bool is_optimal(const Chain *chain, const bool *values) {
  Integer value = {0};
  model_objective_value(chain->model, values, &value);
  const bool is_best = integer_equal(value, chain->best);
  integer_release(&value);
  return is_best;
}

// A literal beyond the model's gets the benefit of the doubt.
static bool may_hold(const Chain *chain, uint32_t bits, Literal literal) {
  return variable_of(literal) >= model_variable_count(chain->model) ||
         (bits >> variable_of(literal) & 1) != is_negative(literal);
}

static bool survives(const Chain *chain, const Knowledge *knowledge, uint32_t bits) {
  bool holds = true, has_true = false;
  FOR_EACH (literal, knowledge->leaders) {
    holds &= *literal != NO_LITERAL || has_true;
    has_true = *literal != NO_LITERAL && (has_true || may_hold(chain, bits, *literal));
  }
  FOR_EACH (core, knowledge->cores) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < core->size; i++)
      count += may_hold(chain, bits, knowledge->core_inputs.data[core->begin + i]);
    holds &= count >= core->degree;
  }
  FOR_EACH (shared, knowledge->constraints.list) {
    const SharedTerm *terms = knowledge->constraints.terms.data + shared->begin;
    int64_t sum = 0;
    for (uint32_t i = 0; i < shared->size; i++)
      sum += may_hold(chain, bits, terms[i].literal) ? terms[i].coefficient : 0;
    holds &= sum >= shared->degree;
  }
  return holds;
}

static void assert_sound(const Chain *chain, const Checkpoint *saved) {
  assert_false(chain->optima.size ? saved->is_refuted : saved->has_solution);
  if (!chain->optima.size)
    return;
  assert_false(saved->has_bound && is_better_value(chain->model, chain->best, saved->bound));
  if (saved->has_solution && is_optimal(chain, saved->solution.data))
    return;
  bool has_survivor = false;
  FOR_EACH (bits, chain->optima)
    has_survivor = has_survivor || survives(chain, &saved->knowledge, *bits);
  assert_true(has_survivor);
  seen.checked += saved->knowledge.constraints.list.size > 0;
}

static void save(Chain *chain) {
  const Checkpoint *saved = chain->keeper->checkpoint;
  keeper_capture_knowledge(chain->keeper);
  keeper_capture_answer(chain->keeper);
  assert_sound(chain, saved);
  assert_false(chain->has_bound && is_better_value(chain->model, saved->bound, chain->bound));
  chain->has_bound = saved->has_bound;
  integer_set(&chain->bound, saved->bound);
  checkpoint_format(saved, &chain->text);
  keeper_shed(chain->keeper);
}

static void hear(void *state, Event event) {
  Chain *chain = state;
  if (event == EVENT_IMPROVING || !chain->keeper->has_answer || chain->is_killed)
    return;
  save(chain);
  chain->is_killed = chain->events_left && !--chain->events_left;
  if (chain->is_killed)
    stop_request(&chain->stop);
}

static void load(Chain *chain, Checkpoint *saved) {
  saved->question = question_fingerprint(chain->model, assumptions_of(chain));
  if (!chain->text.size)
    return;
  Keys scratch = {0};
  const CheckpointFlaw flaw = checkpoint_parse(saved, &chain->text, &scratch);
  assert_string_equal(flaw.cause ? flaw.cause : "", "");
  VECTOR_RELEASE(scratch);
  const Knowledge *knowledge = &saved->knowledge;
  FOR_EACH (term, knowledge->constraints.terms)
    seen.output_constraints += variable_of(term->literal) >=
                               knowledge->encoded_variables + knowledge->comparison_variables;
}

static Settings settings_of_run(Random *random, bool is_last) {
  Settings settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  settings.symmetry = !one_in(random, 3);
  settings.simplex = SOLVER_OWN;
  settings.threads = one_in(random, 16) ? 2 : 1;
  if (!one_in(random, 3))
    settings.slice_ticks = 1;
  if (!is_last)
    settings.tick_limit = random_below(random, 1U << random_between(random, 7, 15));
  return settings;
}

// Returns whether it has left the answer.
static bool run(Chain *chain, Random *random, bool is_last) {
  const Settings settings = settings_of_run(random, is_last);
  Checkpoint saved = {0};
  load(chain, &saved);
  const bool had_dominance = saved.knowledge.dominance_units.size;
  const bool had_leaders = saved.knowledge.leaders.size, had_knowledge = saved.knowledge.encoding;
  seen.refutations += saved.is_refuted;
  stop_clear(&chain->stop);
  chain->is_killed = false;
  chain->events_left = is_last || one_in(random, 2) ? 0 : random_between(random, 1, 6);
  Optimizer *optimizer =
      &worker_new(chain->model, &settings, &chain->stop, (Listener){hear, chain})->optimizer;
  chain->keeper = optimizer_resume(optimizer, &saved);
  const Outcome outcome = optimizer_run(optimizer, assumptions_of(chain));
  const bool is_final = optimizer->context.bounds.finished;
  assert_true(outcome != OUTCOME_REJECTED && (is_final || !is_last));
  if (is_final && chain->optima.size)
    assert_true(optimizer_solution(optimizer) && is_optimal(chain, optimizer_solution(optimizer)));
  saved.is_refuted |= outcome == OUTCOME_UNSATISFIABLE;
  if (!chain->is_killed)
    save(chain);

  const Totals own = optimizer_totals(optimizer);
  const bool has_broken = counter_named(&own, "symmetry-clauses");
  assert_false(had_leaders && has_broken);
  seen.symmetry_after_dominance += had_dominance && has_broken;
  seen.dominance += had_knowledge && own.cdcl.dual_fixed + own.cdcl.dominated_variables;
  seen.second_hand_leaders += had_leaders && own.loop.resumed_leaders && !is_final;
  seen.with_threads += own.loop.helpers && own.loop.resumed_constraints;
  totals_add(&totals, &own);
  keeper_end(chain->keeper);
  optimizer_delete(optimizer);
  checkpoint_release(&saved);
  return is_final && !chain->is_killed;
}

// Takes over the model.
static void play_chains(Random *random, Model *model) {
  Chain chain = {.model = model, .assumed_count = one_in(random, 6)};
  chain.assumed[0] = random_below(random, 2 * model_variable_count(model));
  list_optima(&chain);
  for (int chains = 0; chains < 6; chains++) {
    chain.text.size = 0;
    chain.has_bound = false;
    for (uint32_t left = random_between(random, 1, MOST_RUNS); left && !run(&chain, random, false);)
      left--;
    run(&chain, random, true);
  }
  VECTOR_RELEASE(chain.optima);
  VECTOR_RELEASE(chain.text);
  integer_release(&chain.best);
  integer_release(&chain.bound);
  model_delete(model);
}

// A constraint on the variables of two rows of a matrix.
typedef struct {
  uint32_t size, weight; // of a soft one, or 0
  struct {
    uint32_t side, column;
    bool is_negative;
    int64_t coefficient;
  } terms[MOST_PATTERN];
  bool has_product; // of the first two terms
  Relation relation;
  int64_t right_side;
} Pattern;

static Pattern random_pattern(Random *random, uint32_t columns, bool is_plain) {
  Pattern pattern = {.size = random_between(random, 2, MOST_PATTERN), .right_side = 1};
  const bool is_clause = !one_in(random, 3), is_local = one_in(random, 2);
  for (uint32_t i = 0; i < pattern.size; i++) {
    pattern.terms[i].side = !is_local && one_in(random, 2);
    pattern.terms[i].column = random_below(random, columns);
    pattern.terms[i].is_negative = one_in(random, 3);
    pattern.terms[i].coefficient = is_clause ? 1 : random_between(random, 1, 3);
  }
  pattern.right_side += !is_clause && pattern.size > 2 ? random_below(random, 3) : 0;
  if (is_plain)
    return pattern;
  pattern.has_product = one_in(random, 3);
  pattern.weight = one_in(random, 3) ? random_between(random, 1, 5) : 0;
  pattern.relation = one_in(random, 6) ? RELATION_DIFFERENT : RELATION_AT_LEAST;
  return pattern;
}

static void add_pattern(Model *model, const Pattern *pattern, const Variable starts[2]) {
  Literal literals[MOST_PATTERN];
  for (uint32_t i = 0; i < pattern->size; i++)
    literals[i] = literal_of(starts[pattern->terms[i].side] + pattern->terms[i].column,
                             pattern->terms[i].is_negative);
  if (pattern->has_product)
    literals[1] = model_product(model, (Literal[]){literals[0], literals[1]}, 2);
  for (uint32_t i = pattern->has_product; i < pattern->size; i++)
    model_add_term(model, integer_of(pattern->terms[i].coefficient), literals[i]);
  if (pattern->weight)
    model_close_soft_row(model, pattern->relation, integer_of(pattern->right_side),
                         integer_of(pattern->weight));
  else
    model_close_row(model, pattern->relation, integer_of(pattern->right_side));
}

// Its rows are interchangeable, and its demands keep them from being all alike.
static void play_matrix(Random *random) {
  const uint32_t rows = random_between(random, 3, 4), columns = 12 / rows;
  const bool is_plain = !one_in(random, 3);
  Model *model = model_new();
  for (uint32_t index = 1; index <= rows * columns; index++)
    model_indexed_variable(model, index);
  for (uint32_t count = random_between(random, 1, 4); count; count--) {
    const Pattern pattern = random_pattern(random, columns, is_plain);
    for (uint32_t pair = 0; pair < rows * rows; pair++)
      if (pair / rows != pair % rows)
        add_pattern(model, &pattern, (Variable[]){pair / rows * columns, pair % rows * columns});
  }
  for (uint32_t column = random_below(random, 3); column < columns; column++) {
    for (uint32_t row = 0; row < rows; row++)
      model_add_term(model, integer_of(1), literal_of(row * columns + column, false));
    model_close_row(model, one_in(random, 3) ? RELATION_EQUAL : RELATION_AT_LEAST,
                    integer_of(random_between(random, 1, rows - 1)));
  }
  for (uint32_t column = 0; column < columns; column++) {
    const Integer cost = integer_of((int64_t)random_below(random, 7) - 2);
    for (uint32_t row = 0; row < rows; row++)
      model_add_term(model, cost, literal_of(row * columns + column, false));
  }
  model_close_objective(model, integer_of(0), one_in(random, 4));
  play_chains(random, model);
}

static void play_problem(Random *random) {
  bool planted[MOST_VARIABLES];
  const uint32_t variables = random_between(random, 9, 13);
  Problem problem =
      one_in(random, 6)
          ? random_spelt_problem(random, variables)
          : random_problem(random, (Structure)random_below(random, STRUCTURE_DENSE + 1), variables,
                           !one_in(random, 6), planted);
  play_chains(random, problem_to_model(&problem));
  problem_release(&problem);
}

static void chains_on_symmetric_models_keep_the_optimum(void **state) {
  (void)state;
  play_rounds(500, play_matrix);
}

static void chains_on_other_problems_keep_the_optimum(void **state) {
  (void)state;
  play_rounds(300, play_problem);
}

static void everything_was_resumed(void **state) {
  (void)state;
#define ASSERT_FIRED(field, name) assert_true(totals.loop.field || strstr(name, "symmetry"));
  RESUME_COUNTERS(ASSERT_FIRED)
  assert_true(seen.dominance && seen.output_constraints && seen.refutations);
  assert_true(seen.checked && seen.with_threads);
  if (can_detect_symmetries())
    assert_true(seen.symmetry_after_dominance && seen.second_hand_leaders);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(chains_on_symmetric_models_keep_the_optimum),
      seeded_test(chains_on_other_problems_keep_the_optimum),
      cmocka_unit_test(everything_was_resumed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
