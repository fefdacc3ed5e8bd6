#include "opt/engines/lp/first_order.h"

#include "opt/engines/lp/cuts/cuts.h"
#include "opt/engines/lp/primal/face.h"
#include "opt/engines/lp/relaxation/access.h"
#include "opt/engines/lp/relaxation/load.h"
#include "opt/engines/lp/turn.h"
#include "opt/problem/integers.h"

// The narrowest face has this room, for the solver's errors. With large costs it has that share of
// a usual one, or this share of the gap if that is less.
#define LEAST_ROOM 0.05
#define LEAST_ROOM_SHARE 1e-3
// Its suitability once its bound trails another by more than that share of the gap between them and
// the best cost. The faces then say little about where the good solutions are.
#define TRAILING 0.1
#define TRAILING_SHARE 0.3
// A round of cuts pays if it closes this share of the gap.
#define PAYING_SHARE 0.02
enum {
  // Beside the price of loading it first earns this many times as much, up to a slice, as a small
  // problem has the LP's optimum sooner.
  STARTING_PRICE = 2,
  // A solve that is not done after these, or after as long as the faces have taken, gives way to a
  // face.
  LEAST_STEPS = 2000,
  // Each next face has this many times the room. Of those that are not exhausted, so many are tried
  // in turn, and then again with twice the ticks.
  WIDENING = 4,
  OPEN_FACES = 3,
  // A face starts with these for each term.
  FACE_TICKS = 300,
  CUTTING_TICKS = 100,  // the same for each separator
  SOLVING_PER_FACE = 2, // of the ticks, while cuts do not pay
  STEP_CONFLICTS = 100
};

#define FIRST_ORDER_COUNTERS(COUNTER)                                                              \
  BOOKED_COUNTERS(COUNTER, "first-order-turns", "first-order-ticks", "first-order-improvements")   \
  COUNTER(steps, "first-order-steps")                                                              \
  COUNTER(bounds, "first-order-bounds")                                                            \
  COUNTER(faces, "faces")                                                                          \
  COUNTER(exhausted, "exhausted-faces")

typedef struct {
  FIRST_ORDER_COUNTERS(COUNTER_FIELD)
} FirstOrderCounters;

typedef struct {
  Lp lp;
  FirstOrderCounters *counters;
  LpCounters lp_counters; // what the code that it shares with the LP counts
  LpCounters reported;    // the same, as of the last turn
  Separation separation;
  Face face;
  bool is_done, has_point, has_cut;
  bool is_cutting;              // it solves with the cuts of a round that is likely to pay
  uint32_t fruitless;           // faces that have run out of ticks since one gave a solution
  uint32_t narrowest, tries;    // the first face that is not exhausted, and the tries since
  double face_value, cut_value; // the bound when the faces last began anew, and at the last cuts
  uint64_t cut_steps;           // at the last cuts
  uint64_t face_budget, face_ticks, solving_ticks;
} FirstOrder;

static void *create(Context *context, void *counters) {
  FirstOrder *engine = memory_zeroed(1, sizeof *engine);
  engine->counters = counters;
  engine->lp = (Lp){.context = context, .counters = &engine->lp_counters, .is_first_order = true};
  engine->separation.lp = engine->face.lp = &engine->lp;
  return engine;
}

static void release(void *state) {
  FirstOrder *engine = state;
  face_release(&engine->face);
  separation_release(&engine->separation);
  lp_release(&engine->lp);
  memory_free(engine);
}

static bool is_ready(const void *state) {
  const FirstOrder *engine = state;
  const Context *context = engine->lp.context;
  return context->settings.lp && context->settings.first_order && !engine->is_done &&
         context->objective.input.terms.size && goal_fits(&context->objective);
}

static double gap_of(const Lp *lp) {
  return lp->goal.has_limit ? (double)lp->goal.limit + 1 - lp->root_value : lp->root_value;
}

static bool trails(const FirstOrder *engine) {
  const Lp *lp = &engine->lp;
  return engine->has_point &&
         integer_ratio(lp->context->bounds.lower, integer_of(1)) - ceil(lp->root_value) >
             TRAILING_SHARE * gap_of(lp);
}

static double room_of(const FirstOrder *engine, uint32_t face) {
  const LpGoal *goal = &engine->lp.goal;
  const double usual_cost = (double)goal->total / (double)goal->costs.size;
  double room =
      fmax(LEAST_ROOM, fmin(LEAST_ROOM * usual_cost, LEAST_ROOM_SHARE * gap_of(&engine->lp)));
  while (face--)
    room *= WIDENING;
  return room;
}

// One that has room for the whole gap is the problem itself, as far as the duals can narrow it.
static void open_face(FirstOrder *engine) {
  const double gap = gap_of(&engine->lp);
  // Other duals have other faces.
  if (engine->lp.root_value > engine->face_value + WIDENING * room_of(engine, 0)) {
    engine->narrowest = engine->tries = 0;
    engine->face_value = engine->lp.root_value;
  }
  if (room_of(engine, engine->narrowest + engine->tries % OPEN_FACES) > WIDENING * gap)
    engine->tries += (OPEN_FACES - engine->tries % OPEN_FACES) % OPEN_FACES;
  if (!engine->face_budget)
    engine->face_budget =
        engine->lp.context->settings.slice_ticks + FACE_TICKS * engine->lp.pool.terms;
  else if (engine->tries && engine->tries % OPEN_FACES == 0)
    engine->face_budget *= 2;
  face_open(&engine->face, room_of(engine, engine->narrowest + engine->tries % OPEN_FACES));
  engine->counters->faces++;
}

// Nothing is left to do once a face with room for the whole gap is exhausted.
static void search_face(FirstOrder *engine, uint64_t turn_end) {
  Context *context = engine->lp.context;
  const uint64_t start = ticks_now(context);
  const uint64_t solutions = context->statistics.solutions;
  const uint64_t leg = 2 * context->settings.slice_ticks + engine->lp.pool.terms;
  const bool is_exhausted =
      face_search(&engine->face, least_of(leg, most_of(turn_end, start + 1) - start));
  engine->face_ticks += ticks_now(context) - start;
  if (context->statistics.solutions != solutions)
    engine->fruitless = 0;
  if (is_exhausted) {
    engine->narrowest += engine->tries % OPEN_FACES + 1;
    engine->tries = 0;
    const LpGoal *goal = &engine->lp.goal;
    if (room_of(engine, engine->narrowest - 1) >=
        (goal->has_limit ? gap_of(&engine->lp) : (double)goal->total))
      engine->lp.stage = STAGE_UNFIT;
    engine->counters->exhausted++;
  } else if (engine->face.ticks >= engine->face_budget) {
    face_close(&engine->face);
    engine->tries++;
    engine->fruitless++;
  }
}

// Cuts have their part of the time, and more while they pay and the LP cannot make them. A bound
// that does not trail gets a face before the first.
static bool cut_point_off(FirstOrder *engine) {
  Lp *lp = &engine->lp;
  const uint64_t start = ticks_now(lp->context);
  const bool pays =
      !lp->context->has_lp_optimum &&
      (engine->has_cut ? lp->root_value - engine->cut_value > PAYING_SHARE * gap_of(lp)
                       : trails(engine));
  if (!lp->context->settings.cuts ||
      (!pays && engine->solving_ticks > SOLVING_PER_FACE * engine->face_ticks))
    return false;
  const bool has_cuts = separate_sparse_cuts(
      &engine->separation, CUTTING_TICKS * lp->pool.terms + lp->context->settings.slice_ticks / 8);
  engine->solving_ticks += ticks_now(lp->context) - start;
  engine->cut_value = lp->root_value;
  engine->has_cut = true;
  engine->cut_steps = lp->counters->iterations;
  engine->is_cutting = pays && has_cuts;
  return has_cuts;
}

static void solve_root(FirstOrder *engine, uint64_t turn_end) {
  Lp *lp = &engine->lp;
  Context *context = lp->context;
  const uint64_t start = ticks_now(context);
  const uint64_t pause = start + context->settings.slice_ticks + 100 * lp->pool.terms;
  const SimplexStatus status = relaxation_solve(lp, least_of(turn_end, pause));
  engine->solving_ticks += ticks_now(context) - start;
  if (duals_refute(lp, status)) {
    cdcl_learn_from(context->cdcl, &lp->row);
    return;
  }
  if (status != SIMPLEX_OPTIMAL && status != SIMPLEX_PAUSED) {
    lp->stage = STAGE_UNFIT;
    return;
  }
  if (lp->relaxation.value > lp->root_value)
    lp->root_value = fmax(lp->root_value, duals_keep_root(lp));
  if (status == SIMPLEX_PAUSED && (lp->counters->iterations < engine->cut_steps + LEAST_STEPS ||
                                   engine->solving_ticks < engine->face_ticks))
    return;
  TRACE("first-order", "value %.10g after %" PRIu64 " steps, with %zu rows", lp->relaxation.value,
        lp->counters->iterations, lp->relaxation.rows.size);
  engine->has_point = true;
  engine->is_cutting = false;
  if (lp_may_continue(lp, UINT64_MAX) && !(status == SIMPLEX_OPTIMAL && cut_point_off(engine)) &&
      lp_may_continue(lp, UINT64_MAX))
    open_face(engine);
}

static void take_step(FirstOrder *engine, uint64_t turn_end) {
  Lp *lp = &engine->lp;
  goal_update(lp);
  cdcl_follow(lp->context->cdcl, (Literals){0});
  if (!lp_may_continue(lp, UINT64_MAX))
    return;
  if (face_is_open(&engine->face))
    search_face(engine, turn_end);
  else
    solve_root(engine, turn_end);
}

static void unload(FirstOrder *engine) {
  face_close(&engine->face);
  lp_unload(&engine->lp);
  engine->has_point = engine->has_cut = engine->is_cutting = false;
  engine->face_value = 0;
  engine->narrowest = engine->tries = 0;
}

// Integers have a column each in the LP, which the faces could not fix or spell.
static Gain run(void *state, Turn turn) {
  FirstOrder *engine = state;
  Lp *lp = &engine->lp;
  Context *context = lp->context;
  engine->is_done = groups_count(integer_groups(context));
  if (engine->is_done)
    return take_gain(context);
  const double before = engine->has_point ? lp->root_value : INFINITY;
  lp_begin_turn(lp);
  while (lp_may_continue(lp, turn.end)) {
    limit_steering(lp, UINT32_MAX, STEP_CONFLICTS);
    take_step(engine, turn.end);
    lp_end_step(lp);
  }
  lp_end_turn(lp);
  engine->counters->steps += lp->counters->iterations - engine->reported.iterations;
  engine->counters->bounds += lp->counters->bounds - engine->reported.bounds;
  engine->reported = *lp->counters;
  Gain gain = take_gain(context);
  if (!context->has_lp_optimum)
    gain.dual = fmax(gain.dual, trailing_gain(lp, before, lp->root_value));
  if (lp->stage == STAGE_UNFIT) {
    engine->is_done = !stop_requested(context->stop);
    unload(engine);
  }
  return gain;
}

static uint64_t price(const void *state) {
  const Lp *lp = &((const FirstOrder *)state)->lp;
  const uint64_t loading = loading_ticks(lp->context);
  return lp->stage == STAGE_UNLOADED
             ? loading + least_of(STARTING_PRICE * loading, lp->context->settings.slice_ticks)
             : 0;
}

static uint64_t advance(const void *state) {
  return ((const FirstOrder *)state)->lp.context->settings.lp_head_start;
}

static double suitability(const void *state, Style style) {
  (void)style;
  const FirstOrder *engine = state;
  const Context *context = engine->lp.context;
  if (engine->is_cutting ||
      (context->settings.cuts && !engine->has_cut && !context->has_lp_optimum))
    return 1;
  return trails(engine)
             ? TRAILING
             : fmax(OPEN_FACES / (OPEN_FACES + (double)engine->fruitless * engine->fruitless),
                    TRAILING);
}

const Engine first_order_engine = {.name = "first-order",
                                   .counters = COUNTER_NAMES(FIRST_ORDER_COUNTERS),
                                   .create = create,
                                   .release = release,
                                   .is_ready = is_ready,
                                   .run = run,
                                   .price = price,
                                   .advance = advance,
                                   .suitability = suitability,
                                   .focus = lp_focus};
