#include "opt/engines/lns/lns.h"

#include "opt/engines/lns/mend.h"
#include "opt/engines/lns/shapes.h"
#include "opt/engines/lns/size.h"
#include "opt/problem/bandit.h"
#include "opt/problem/primal/subproblem.h"

// Of the variables that stay free. It starts low, as a subproblem that is too easy costs little,
// and one that is too hard costs its whole budget.
#define FIRST_SHARE 0.2
// The rewards reach over the last few plays.
#define MEMORY 0.7
// What a repair counts as, so that it outshines no later gain in cost.
#define LEAST_GAIN 1e-30

// A subproblem's first budget is a part of the slice, and some passes over the matrix.
enum { BUDGETS_PER_SLICE = 5, BUDGET_PASSES = 4 };
// Local branching loads the whole problem, so its budget must be worth this many passes.
enum { BALL_PASSES = 30 };
// After so many failures in a row, small neighbourhoods are taken to be used up.
enum { FAILURES_PER_RAISE = 18 };

#define LNS_COUNTERS(COUNTER)                                                                      \
  BOOKED_COUNTERS(COUNTER, "lns-turns", "lns-ticks", "lns-improvements")                           \
  COUNTER(neighbourhoods, "neighbourhoods")                                                        \
  COUNTER(integer_neighbourhoods, "integer-neighbourhoods")                                        \
  COUNTER(choices, "choice-neighbourhoods")                                                        \
  COUNTER(periods, "period-neighbourhoods")                                                        \
  COUNTER(promising, "reduced-cost-neighbourhoods")                                                \
  COUNTER(recombinations, "recombinations")                                                        \
  COUNTER(local_branchings, "local-branchings")                                                    \
  COUNTER(mendings, "mending-neighbourhoods")                                                      \
  COUNTER(repairs, "repairs")

typedef struct {
  LNS_COUNTERS(COUNTER_FIELD)
} LnsCounters;

typedef struct {
  Shape shape;
  Keep keep;
} ArmKind;

// In the order of their first plays.
static const ArmKind kinds[] = {{SHAPE_VIOLATED, KEEP_ALL},
                                {SHAPE_VIOLATED, KEEP_TRUE},
                                {SHAPE_CHOICE_RUN, KEEP_TRUE},
                                {SHAPE_CONNECTED, KEEP_ALL},
                                {SHAPE_COSTLY, KEEP_ALL},
                                {SHAPE_RANDOM, KEEP_ALL},
                                {SHAPE_CONNECTED, KEEP_TRUE},
                                {SHAPE_COSTLY, KEEP_TRUE},
                                {SHAPE_RANDOM, KEEP_TRUE},
                                {SHAPE_CONNECTED, KEEP_CHEAP},
                                {SHAPE_COSTLY, KEEP_CHEAP},
                                {SHAPE_RANDOM, KEEP_CHEAP},
                                {SHAPE_CHOICE_PERIOD, KEEP_TRUE},
                                {SHAPE_CHOICE_RANDOM, KEEP_TRUE},
                                {SHAPE_PERIOD, KEEP_TRUE},
                                {SHAPE_PROMISING, KEEP_ALL},
                                {SHAPE_RELINKED, KEEP_ALL},
                                {SHAPE_CROSSED, KEEP_ALL},
                                {SHAPE_BALL, KEEP_ALL}};

enum { ARMS = sizeof kinds / sizeof *kinds };

// Who solves the subproblems, beside the complete searches.
static const SubproblemPlan crews[] = {{.with_presolve = true},
                                       {.with_presolve = true, .with_lp = true},
                                       {.with_heuristics = true},
                                       {0}};

enum { CREWS = sizeof crews / sizeof *crews };

typedef struct {
  Context *context;
  LnsCounters *counters;

  BanditArm arms[ARMS], crews[CREWS];
  Size sizes[ARMS];
  uint64_t budget; // of one subproblem, in ticks
  uint64_t solutions_seen;
  uint64_t failures; // in a row; they raise the budget
  Neighbourhood neighbourhood;
  Subproblem subproblem;
} Lns;

static void *create(Context *context, void *counters) {
  Lns *lns = memory_zeroed(1, sizeof *lns);
  lns->context = context;
  lns->counters = counters;
  lns->neighbourhood.context = context;
  return lns;
}

static void release(void *state) {
  Lns *lns = state;
  neighbourhood_release(&lns->neighbourhood);
  subproblem_release(&lns->subproblem);
  memory_free(lns);
}

static bool can_play(const Lns *lns, size_t index) {
  return neighbourhood_has_shape(&lns->neighbourhood, kinds[index].shape) &&
         (kinds[index].shape != SHAPE_BALL ||
          lns->budget / BALL_PASSES > matrix_ticks(&lns->context->primal->matrix));
}

static size_t choose_arm(Lns *lns) {
  uint32_t playable = 0;
  for (size_t i = 0; i < ARMS; i++)
    playable |= (uint32_t)can_play(lns, i) << i;
  return bandit_choose(lns->arms, ARMS, playable);
}

// The LP only helps where it could solve the whole problem's root.
static size_t choose_crew(Lns *lns) {
  uint32_t playable = 0;
  for (size_t i = 0; i < CREWS; i++)
    playable |= (uint32_t)(!crews[i].with_lp || lns->context->has_lp_optimum) << i;
  return bandit_choose(lns->crews, CREWS, playable);
}

static void load_values(Lns *lns) {
  Context *context = lns->context;
  Primal *primal = context->primal;
  if (!context->bounds.solution) {
    primal_load_miss(primal);
    return;
  }
  primal_load_incumbent(context);
  if (lns->solutions_seen != context->statistics.solutions)
    elite_offer(&primal->elite, &primal->matrix, primal->values.data,
                matrix_quality(&primal->matrix, primal->values.data).cost);
  lns->solutions_seen = context->statistics.solutions;
}

static size_t radius_of(const Primal *primal, double share) {
  size_t count = 0;
  for (Variable variable = 0; variable < primal->matrix.variables; variable++)
    count += primal->values.data[variable] && fixing_is_free(&primal->fixing, variable);
  return (size_t)(share * share * (double)count) + 1;
}

// Returns whether the values violate fewer rows than the miss. As many is a step aside.
static bool take_repair(Context *context) {
  Primal *primal = context->primal;
  const size_t before = primal->miss_violated;
  const size_t violated = matrix_quality(&primal->matrix, primal->values.data).violated;
  if (!violated)
    return offer_values(context, primal->values.data);
  if (violated <= before)
    primal_keep_miss(primal, primal->values.data, violated);
  return violated < before;
}

static void count_play(const Lns *lns, Shape shape) {
  LnsCounters *counters = lns->counters;
  counters->neighbourhoods++;
  counters->integer_neighbourhoods += groups_count(lns->neighbourhood.groups) > 0;
  counters->choices += is_of_choices(shape);
  counters->periods += shape == SHAPE_PERIOD;
  counters->promising += shape == SHAPE_PROMISING;
  counters->recombinations += shape == SHAPE_RELINKED || shape == SHAPE_CROSSED;
  counters->local_branchings += shape == SHAPE_BALL;
  counters->repairs += shape == SHAPE_VIOLATED;
}

static void play(Lns *lns) {
  Context *context = lns->context;
  const uint64_t start = ticks_now(context);
  const uint64_t solutions = context->statistics.solutions;
  const double before = relative_cost(context);
  load_values(lns);
  const size_t index = choose_arm(lns);
  const Shape shape = kinds[index].shape;
  Size *size = &lns->sizes[index];
  neighbourhood_fix(&lns->neighbourhood, shape, kinds[index].keep, size->share);
  const size_t crew = choose_crew(lns);
  SubproblemPlan plan = crews[crew];
  plan.ticks = lns->budget;
  plan.radius = shape == SHAPE_BALL ? radius_of(context->primal, size->share) : 0;
  plan.repairs = shape == SHAPE_VIOLATED;
  const bool is_exhausted = subproblem_solve(context, &lns->subproblem, plan);
  const bool improved =
      plan.repairs ? take_repair(context) : context->statistics.solutions != solutions;
  TRACE("lns", "shape %d, keep %d, crew %zu, share %.3f: %s", shape, kinds[index].keep, crew,
        size->share, improved ? "improved" : "no better");
  if (is_exhausted || !improved)
    resize(size, is_exhausted);
  const BanditPlay played = {ticks_now(context) - start,
                             plan.repairs ? LEAST_GAIN * improved : before - relative_cost(context),
                             MEMORY};
  bandit_record(lns->arms, ARMS, index, played);
  bandit_record(lns->crews, CREWS, crew, played);
  lns->failures = improved ? 0 : lns->failures + 1;
  if (lns->failures && lns->failures % FAILURES_PER_RAISE == 0)
    lns->budget = least_of(lns->budget + lns->budget / 4,
                           most_of(lns->budget, context->settings.longest_round));
  count_play(lns, shape);
}

static bool prepare(Lns *lns) {
  Context *context = lns->context;
  if (!primal_prepare(context))
    return false;
  if (!lns->budget) {
    neighbourhood_prepare(&lns->neighbourhood);
    lns->budget = context->settings.slice_ticks / BUDGETS_PER_SLICE +
                  BUDGET_PASSES * matrix_ticks(&context->primal->matrix) + 1;
    for (size_t i = 0; i < ARMS; i++)
      lns->sizes[i].share = FIRST_SHARE;
  }
  return true;
}

static void play_until(Lns *lns, uint64_t turn_end) {
  Context *context = lns->context;
  if (!prepare(lns))
    return;
  do {
    play(lns);
    report_progress(context);
  } while (may_continue(context, turn_end));
}

static Gain run(void *state, Turn turn) {
  Lns *lns = state;
  play_until(lns, turn.end);
  return take_gain(lns->context);
}

static bool can_run(const Context *context) {
  return context->settings.neighbourhoods && primal_is_ready(context) &&
         primal_has_room(context->model);
}

static bool is_ready(const void *state) {
  const Context *context = ((const Lns *)state)->context;
  return can_run(context) && (context->bounds.solution || context->primal->miss.size);
}

static void mend(void *state) {
  Lns *lns = state;
  Context *context = lns->context;
  if (context->guide && context->loaded && can_run(context) && may_continue(context, UINT64_MAX) &&
      prepare(lns))
    lns->counters->mendings += mend_guide(&lns->neighbourhood, &lns->subproblem, lns->budget);
}

static uint64_t price(const void *state) { return primal_price(((const Lns *)state)->context); }

static uint64_t advance(const void *state) {
  return ((const Lns *)state)->context->settings.head_start;
}

// A repair seldom beats the complete searches to a first solution, and without an objective most
// hard problems have none.
static double suitability(const void *state, Style style) {
  (void)style;
  const Context *context = ((const Lns *)state)->context;
  return context->bounds.solution ? 1 : context->objective.input.terms.size ? 0.4 : 0.1;
}

const Engine lns_engine = {.name = "lns",
                           .counters = COUNTER_NAMES(LNS_COUNTERS),
                           .create = create,
                           .release = release,
                           .is_ready = is_ready,
                           .run = run,
                           .price = price,
                           .advance = advance,
                           .guess = mend,
                           .suitability = suitability};
