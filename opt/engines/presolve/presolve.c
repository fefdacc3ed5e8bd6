#include "opt/engines/presolve/presolve.h"

#include "src/simplify/simplify.h"

enum {
  // Rounds get the opening grant, and this share of all ticks.
  ROUND_PERCENT = 3,
  VIVIFYING_PERCENT = 7,
  // A round may spend this part of the grant, and half of what the question has taken so far.
  SURE_SHARE = 8,
  // The first round, which the LP builds on, may also take this part of the ticks so far, up to
  // that many grants.
  ADVANCE_SHARE = 4,
  ADVANCE_GRANTS = 2,
  // What a round takes at least, for each term and variable of the model.
  LEAST_TICKS = 30,
  BYTES = 100,
  // Storing the result cannot be stopped, and beyond this size would hold up an answer.
  LARGEST_SIZE = 3000000
};

#define PRESOLVE_COUNTERS(COUNTER) BOOKED_COUNTERS(COUNTER, "presolve-turns", NULL, NULL)

typedef struct {
  PRESOLVE_COUNTERS(COUNTER_FIELD)
} PresolveCounters;

// Ticks count from the start of the question.
typedef struct {
  Context *context;
  PresolveCounters *counters;

  uint64_t began;
  uint32_t rounds;
  uint64_t last_round; // when it ended
  uint64_t spent;      // in all rounds
  uint64_t unvivified; // ticks of the core's searches since the last vivification
} Presolve;

static void *create(Context *context, void *counters) {
  Presolve *presolve = memory_zeroed(1, sizeof *presolve);
  presolve->context = context;
  presolve->counters = counters;
  return presolve;
}

static uint64_t model_size(const Presolve *presolve) {
  const Context *context = presolve->context;
  return model_term_count(context->model) + model_variable_count(context->model) + 1;
}

// 0 if that would not pay for reading the constraints.
static uint64_t affordable_ticks(const Presolve *presolve) {
  const uint64_t size = model_size(presolve);
  const uint64_t grant = presolve->context->settings.presolve_grant;
  const uint64_t advance =
      presolve->rounds
          ? 0
          : least_of(ticks_elapsed(presolve->context) / ADVANCE_SHARE, ADVANCE_GRANTS * grant);
  const uint64_t earned = grant + advance + ticks_elapsed(presolve->context) / 100 * ROUND_PERCENT;
  if (size > LARGEST_SIZE || earned < presolve->spent + LEAST_TICKS * size ||
      memory_room() / 2 < BYTES * size)
    return 0;
  return least_of(earned - presolve->spent,
                  grant / SURE_SHARE + ticks_elapsed(presolve->context) / 2);
}

static ReductionSet wanted_reductions(const Presolve *presolve) {
  const Techniques *wanted = &presolve->context->settings.techniques;
  return (wanted->elimination || wanted->blocked_clauses ? REDUCTION_ELIMINATION : 0U) |
         (wanted->dominance && !presolve->rounds ? REDUCTION_DOMINANCE | REDUCTION_COST_DOMINANCE
                                                 : 0U);
}

static void run_round(Presolve *presolve, uint64_t ticks) {
  Context *context = presolve->context;
  const ReductionSet kinds = reductions_allowed(context, wanted_reductions(presolve));
  const Certificate *certificate = &context->certificate;
  Round round = {.techniques = context->settings.techniques,
                 .ticks = ticks,
                 .variables = context->encoding.count,
                 .may_lose_solutions = kinds,
                 .costs = &context->objective.input,
                 .costs_may_fall = kinds & REDUCTION_COST_DOMINANCE,
                 .cost_bounds = {certificate->improvement, certificate->bound}};
  round.techniques.dominance = kinds & REDUCTION_DOMINANCE;
  const ReductionSet frozen = context->reductions.frozen;
  context->reductions.frozen = 0;
  const ReductionSet told = reductions_allowed(context, wanted_reductions(presolve)) &
                            ~(frozen & REDUCTION_COST_DOMINANCE);
  if (told && !reductions_begin(context, told)) {
    context->reductions.frozen = frozen;
    return;
  }
  context->reductions.frozen = frozen;
  const uint64_t start = presolve->began ? presolve->began : ticks_now(context);
  cdcl_simplify(context->cdcl, &round);
  if (told)
    reductions_end(context, told);
  presolve->began = 0;
  presolve->spent += ticks_now(context) - start;
  presolve->last_round = ticks_elapsed(context);
  presolve->rounds++;
}

// The rounds grow apart, as each finds less than the one before.
static Gain run(void *state, Turn turn) {
  Presolve *presolve = state;
  Context *context = presolve->context;
  if (context->settings.presolve && may_continue(context, UINT64_MAX)) {
    const uint64_t ticks = affordable_ticks(presolve);
    if (ticks && ticks_elapsed(context) >= 2 * presolve->last_round)
      run_round(presolve, ticks);
    presolve->unvivified += turn.ring_ticks;
    if (context->settings.techniques.vivification && presolve->unvivified >= turn.slice) {
      cdcl_vivify(context->cdcl, presolve->unvivified / 100 * VIVIFYING_PERCENT + 1);
      presolve->unvivified = 0;
    }
  }
  reductions_freeze(context, REDUCTIONS_OF_COSTS);
  return take_gain(context);
}

static void hear_reduction(void *state, const ReductionEvent *event) {
  Presolve *presolve = state;
  if (event->stage == STAGE_BEGINS && event->kinds != REDUCTION_SYMMETRY)
    presolve->began = ticks_now(presolve->context);
}

static bool is_ready(const void *state) { return state; }

const Engine presolve_engine = {.name = "presolve",
                                .counters = COUNTER_NAMES(PRESOLVE_COUNTERS),
                                .create = create,
                                .release = memory_free,
                                .is_ready = is_ready,
                                .run = run,
                                .hear_reduction = hear_reduction};
