#include "opt/engines/presolve/presolve.h"

#include "src/simplify/simplify.h"

// Its suitability after the first round, which finds most of what there is, and which the LP builds
// on.
#define LATER_ROUNDS 0.1

enum {
  // A round may spend this part of the advance, and half of what the question has taken so far, so
  // that an easy instance does not wait for it.
  SURE_SHARE = 8,
  // What reading and storing the constraints takes, for each term and variable of the model.
  LEAST_TICKS = 30,
  BYTES = 100, // an estimate of its memory, for each of the same
  // The rounds grow apart by this factor, as each finds less than the one before.
  SPACING = 2
};

#define PRESOLVE_COUNTERS(COUNTER) BOOKED_COUNTERS(COUNTER, "presolve-turns", NULL, NULL)

typedef struct {
  Context *context;
  uint32_t rounds;
  uint64_t last_round; // when it ended, in elapsed ticks
  VECTOR(bool) is_bit; // by model variable
  VECTOR(Literal) kept;
  LiteralVector unseen;
} Presolve;

static void *create(Context *context, void *counters) {
  (void)counters;
  Presolve *presolve = memory_zeroed(1, sizeof *presolve);
  presolve->context = context;
  return presolve;
}

static void release(void *state) {
  Presolve *presolve = state;
  VECTOR_RELEASE(presolve->is_bit);
  VECTOR_RELEASE(presolve->kept);
  VECTOR_RELEASE(presolve->unseen);
  memory_free(presolve);
}

static uint64_t model_size(const Model *model) {
  return model_term_count(model) + model_variable_count(model) + 1;
}

static bool is_ready(const void *state) {
  const Context *context = ((const Presolve *)state)->context;
  return context->settings.presolve && !context->teamwork.follows_presolve &&
         memory_room() / 2 >= BYTES * model_size(context->model);
}

static uint64_t price(const void *state) {
  const Presolve *presolve = state;
  const Context *context = presolve->context;
  return is_due_again(context, presolve->last_round, SPACING)
             ? LEAST_TICKS * model_size(context->model)
             : NOT_DUE;
}

static uint64_t advance(const void *state) {
  return ((const Presolve *)state)->context->settings.presolve_grant;
}

static double suitability(const void *state, Style style) {
  (void)style;
  const Presolve *presolve = state;
  return presolve->rounds ? LATER_ROUNDS : preparing_suitability(presolve->context);
}

// The other workers load their LPs after the first round, and then need all variables to stay.
static bool may_others_relax(const Context *context) {
  return is_in_team(&context->teamwork) && !is_plain_sat(context);
}

static ReductionSet wanted_reductions(const Presolve *presolve) {
  const Techniques *wanted = &presolve->context->settings.techniques;
  const bool eliminates = (wanted->elimination || wanted->blocked_clauses) &&
                          !(presolve->rounds && may_others_relax(presolve->context));
  return (eliminates ? REDUCTION_ELIMINATION : 0U) |
         (wanted->dominance && !presolve->rounds ? REDUCTION_DOMINANCE | REDUCTION_COST_DOMINANCE
                                                 : 0U);
}

static bool has_bit(const Presolve *presolve, ModelSum sum) {
  for (size_t i = 0; i < sum.size; i++)
    if (!is_product(sum.literals[i]) && presolve->is_bit.data[variable_of(sum.literals[i])])
      return true;
  return false;
}

static void keep_literal(Presolve *presolve, Literal literal) {
  const Encoding *encoding = &presolve->context->encoding;
  const Literal own = is_product(literal) ? encoding->products.data[product_index(literal)].literal
                                          : encoded(encoding, literal);
  if (own != NO_LITERAL)
    VECTOR_PUSH(presolve->kept, own);
}

// Other engines take the rows with integers from the model, so those must go on holding.
static void keep_integer_rows(Presolve *presolve) {
  Context *context = presolve->context;
  const Model *model = context->model;
  const Groups *groups = integer_groups(context);
  if (!groups_count(groups))
    return;
  VECTOR_EXTEND(presolve->is_bit, model_variable_count(model));
  FOR_EACH (bit, groups->bits) {
    presolve->is_bit.data[bit->variable] = true;
    keep_literal(presolve, literal_of(bit->variable, false));
  }
  for (size_t index = 0; index < model_row_count(model); index++) {
    const ModelSum sum = model_row(model, index).sum;
    for (size_t i = has_bit(presolve, sum) ? sum.size : 0; i--;)
      if (is_product(sum.literals[i]) || !presolve->is_bit.data[variable_of(sum.literals[i])])
        keep_literal(presolve, sum.literals[i]);
  }
  cdcl_charge(context->cdcl, model_term_count(model) / 2);
}

static Gain run(void *state, Turn turn) {
  Presolve *presolve = state;
  Context *context = presolve->context;
  assert(turn.end >= ticks_now(context));
  const uint64_t granted = turn.end - ticks_now(context);
  if (!presolve->rounds)
    keep_integer_rows(presolve);
  const ReductionSet kinds = reductions_allowed(context, wanted_reductions(presolve));
  if (kinds & REDUCTION_DOMINANCE)
    encoding_list_unseen(&context->encoding, context->model, &presolve->unseen);
  Round round = {.techniques = context->settings.techniques,
                 .ticks = least_of(granted, context->settings.presolve_grant / SURE_SHARE +
                                                ticks_elapsed(context) / 2),
                 .variables = context->encoding.count,
                 .may_lose_solutions = kinds,
                 .kept = {presolve->kept.data, presolve->kept.size},
                 .unseen = {presolve->unseen.data, presolve->unseen.size},
                 .costs = &context->objective.input,
                 .costs_may_fall = kinds & REDUCTION_COST_DOMINANCE,
                 .cost_bounds = {context->certificate.improvement, context->certificate.bound}};
  round.techniques.dominance = kinds & REDUCTION_DOMINANCE;
  if (kinds)
    reductions_begin(context, kinds);
  cdcl_simplify(context->cdcl, &round);
  if (kinds)
    reductions_end(context, kinds);
  VECTOR_RELEASE(presolve->unseen);
  presolve->last_round = ticks_elapsed(context);
  presolve->rounds++;
  return take_gain(context);
}

const Engine presolve_engine = {.name = "presolve",
                                .counters = COUNTER_NAMES(PRESOLVE_COUNTERS),
                                .create = create,
                                .release = release,
                                .is_ready = is_ready,
                                .run = run,
                                .hear_change = ignore_change,
                                .price = price,
                                .advance = advance,
                                .suitability = suitability};
