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
} Presolve;

static void *create(Context *context, void *counters) {
  (void)counters;
  Presolve *presolve = memory_zeroed(1, sizeof *presolve);
  presolve->context = context;
  return presolve;
}

static uint64_t model_size(const Model *model) {
  return model_term_count(model) + model_variable_count(model) + 1;
}

static bool is_ready(const void *state) {
  const Context *context = ((const Presolve *)state)->context;
  return context->settings.presolve && memory_room() / 2 >= BYTES * model_size(context->model);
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

static ReductionSet wanted_reductions(const Presolve *presolve) {
  const Techniques *wanted = &presolve->context->settings.techniques;
  return (wanted->elimination || wanted->blocked_clauses ? REDUCTION_ELIMINATION : 0U) |
         (wanted->dominance && !presolve->rounds ? REDUCTION_DOMINANCE | REDUCTION_COST_DOMINANCE
                                                 : 0U);
}

static Gain run(void *state, Turn turn) {
  Presolve *presolve = state;
  Context *context = presolve->context;
  assert(turn.end >= ticks_now(context));
  const ReductionSet kinds = reductions_allowed(context, wanted_reductions(presolve));
  Round round = {
      .techniques = context->settings.techniques,
      .ticks = least_of(turn.end - ticks_now(context),
                        context->settings.presolve_grant / SURE_SHARE + ticks_elapsed(context) / 2),
      .variables = context->encoding.count,
      .may_lose_solutions = kinds,
      .costs = &context->objective.input,
      .costs_may_fall = kinds & REDUCTION_COST_DOMINANCE,
      .cost_bounds = {context->certificate.improvement, context->certificate.bound}};
  round.techniques.dominance = kinds & REDUCTION_DOMINANCE;
  if (kinds)
    reductions_begin(context, kinds);
  cdcl_simplify(context->cdcl, &round);
  if (kinds)
    reductions_end(context, kinds);
  presolve->last_round = ticks_elapsed(context);
  presolve->rounds++;
  return take_gain(context);
}

const Engine presolve_engine = {.name = "presolve",
                                .counters = COUNTER_NAMES(PRESOLVE_COUNTERS),
                                .create = create,
                                .release = memory_free,
                                .is_ready = is_ready,
                                .run = run,
                                .price = price,
                                .advance = advance,
                                .suitability = suitability};
