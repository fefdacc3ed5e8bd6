#include "opt/engines/lp/lp.h"

#include "opt/engines/lp/change.h"
#include "opt/engines/lp/relaxation/access.h"
#include "opt/engines/lp/relaxation/load.h"
#include "opt/engines/lp/tree/lead.h"
#include "opt/engines/lp/tree/thresholds.h"
#include "opt/engines/lp/tree/tree_search.h"
#include "opt/engines/lp/turn.h"
#include "opt/engines/lp/under_trail.h"

// The solver is made anew when this share of its columns is fixed, and the tree at the second.
// A smaller solver iterates faster but costs a build, and a new tree loses all that was closed.
#define REBUILDING_SHARE 0.1
#define RESTARTING_SHARE 0.3
#define MOSTLY_OPEN 0.75

enum {
  // One decision can set off a long chain of conflicts, and a step must end for the turn to end.
  STEP_CONFLICTS = 100,
  BACK_OFF = 2 // so that all tries together cost at most twice the last
};

typedef struct {
  Lp lp;
  TreeSearch tree_search;
  uint64_t back_off;     // the price of the next try after a failure, or 0
  QuestionChange change; // all that a stale relaxation has missed
} LpEngine;

static void *create(Context *context, void *counters) {
  VECTOR_RESERVE(context->propagators, context->propagators.size + 1);
  LpEngine *engine = memory_zeroed(1, sizeof *engine);
  engine->lp = (Lp){.context = context, .counters = counters};
  tree_search_begin(&engine->tree_search, &engine->lp);
  VECTOR_PUSH(context->propagators, lp_propagator(&engine->lp));
  return engine;
}

static void release(void *state) {
  LpEngine *engine = state;
  tree_search_release(&engine->tree_search);
  lp_release(&engine->lp);
  memory_free(engine);
}

// Without an objective, a half for each variable satisfies any clauses.
static bool is_ready(const void *state) {
  const Lp *lp = &((const LpEngine *)state)->lp;
  const Context *context = lp->context;
  return context->settings.lp && goal_fits(&context->objective) && !is_plain_sat(context);
}

static void give_up(TreeSearch *tree_search) {
  Lp *lp = tree_search->lp;
  leave_tree(tree_search);
  tree_search_release(tree_search);
  lp_unload(lp);
  tree_search_begin(tree_search, lp);
}

static size_t count_free_columns(const Lp *lp) {
  const Relaxation *relaxation = &lp->relaxation;
  size_t count = relaxation->variables.size;
  for (size_t column = 0; column < relaxation->binaries; column++)
    count -=
        cdcl_is_fixed(lp->context->cdcl, literal_of(relaxation->variables.data[column], false));
  return count;
}

// An integer counts as the part of its span that it has kept since the tree began.
static double remaining_size(const Lp *lp) {
  const Relaxation *relaxation = &lp->relaxation;
  double size = (double)relaxation->binaries;
  for (size_t column = relaxation->binaries; column < relaxation->variables.size; column++) {
    const Literal literal = literal_of(relaxation->variables.data[column], false);
    size += (double)span_of(&lp->integers, literal) /
            (double)integer_at(&lp->integers, literal)->tree_span;
  }
  return size;
}

static void restart_tree(TreeSearch *tree_search) {
  leave_tree(tree_search);
  tree_search->rounds = 0;
  tree_search->lp->counters->restarts++;
}

// A tree that trails the cores has little to lose, and a root with those that count may not trail.
// A worker loses only its own part of a tree, so it goes back while most of the whole is open.
// Such roots take half of the ticks at most.
static void follow_cores(TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  if (lp->stage == STAGE_TREE && !lp->context->is_incremental && lp->context->settings.cuts &&
      (lp_trails(tree_search) ||
       (is_in_team(&lp->context->teamwork) && open_share(tree_search) > MOSTLY_OPEN)) &&
      lp->context->reformulation.counting_cores > tree_search->root_cores &&
      lp->ticks > 2 * tree_search->began_at)
    restart_tree(tree_search);
}

// A much smaller problem deserves new cuts, and better first branches.
static void follow_fixed(TreeSearch *tree_search) {
  Lp *lp = tree_search->lp;
  Context *context = lp->context;
  lp->fixed_seen = cdcl_fixed(context->cdcl).size;
  const double columns = (double)count_free_columns(lp);
  if (columns > (1 - REBUILDING_SHARE) * (double)lp->relaxation.variables.size &&
      !lp->integers.may_tighten)
    return;
  cdcl_follow(context->cdcl, (Literals){0});
  if (!lp_may_continue(lp, UINT64_MAX))
    return;
  if (!relaxation_build(lp)) {
    lp->stage = STAGE_UNFIT;
  } else if (lp->stage == STAGE_TREE && !context->is_incremental &&
             remaining_size(lp) < (1 - RESTARTING_SHARE) * (double)tree_search->root_columns) {
    restart_tree(tree_search);
    if (is_in_team(&context->teamwork))
      cube_tree_restart(visit_cubes(context, BRANCHING_BY_LP), (uint64_t)remaining_size(lp));
    TRACE("lp", "restarts with %.0f of %zu columns", remaining_size(lp), tree_search->root_columns);
  }
}

static void take_step(TreeSearch *tree_search, uint64_t turn_end) {
  Lp *lp = tree_search->lp;
  Context *context = lp->context;
  if (goal_update(lp) || lp->enforced_limit != lp->goal.limit) {
    lp->enforced_limit = lp->goal.limit;
    duals_enforce_root(lp);
  }
  cdcl_settle(context->cdcl);
  if (lp->has_root &&
      (lp->fixed_seen != cdcl_fixed(context->cdcl).size || lp->integers.may_tighten))
    follow_fixed(tree_search);
  if (!lp_may_continue(lp, UINT64_MAX))
    return;
  if (lp->stage == STAGE_ROOT)
    root_step(tree_search, turn_end);
  else
    node_step(tree_search, turn_end);
}

static void take_steps(LpEngine *engine, uint64_t turn_end) {
  TreeSearch *tree_search = &engine->tree_search;
  Lp *lp = tree_search->lp;
  Context *context = lp->context;
  lp_begin_turn(lp);
  if (lp->is_stale && lp_may_continue(lp, UINT64_MAX))
    lp_follow(tree_search, engine->change);
  follow_cores(tree_search);
  while (lp_may_continue(lp, turn_end)) {
    const uint64_t start = ticks_now(context);
    limit_steering(lp, UINT32_MAX, STEP_CONFLICTS);
    take_step(tree_search, turn_end);
    lp_end_step(lp);
    lp->ticks += ticks_now(context) - start;
  }
  lp_end_turn(lp);
}

// A stalled solve, or a lack of memory, may not happen again. A stop is no failure.
static void back_off(LpEngine *engine) {
  Lp *lp = &engine->lp;
  const Context *context = lp->context;
  if (!stop_requested(context->stop)) {
    engine->back_off = BACK_OFF * most_of(engine->back_off, lp->ticks + loading_ticks(context) +
                                                                context->settings.slice_ticks);
    lp->failures++;
    TRACE("lp", "failure %u, %s the root's optimum; the next try costs %" PRIu64 " ticks",
          lp->failures, lp->has_root ? "after" : "before", engine->back_off);
  }
  give_up(&engine->tree_search);
}

// The gain goes by the tree's bound in floating point, as the proved one moves in large steps.
static Gain run(void *state, Turn turn) {
  LpEngine *engine = state;
  Lp *lp = &engine->lp;
  assert(lp->context->loaded);
  const double before = best_bound(&engine->tree_search);
  const double own = lp->has_root ? lp_bound(&engine->tree_search) : INFINITY;
  const double open = open_share(&engine->tree_search);
  take_steps(engine, turn.end);
  Gain gain = take_gain(lp->context);
  const double rise = best_bound(&engine->tree_search) - before;
  if (lp->stage == STAGE_UNFIT) {
    back_off(engine);
    return gain;
  }
  if (rise > 0 && lp->goal.costs.size && lp->goal.has_limit)
    gain.dual = rise / fmax(best_cost(lp) - before, rise);
  const double trailing = trailing_gain(lp, own, lp_bound(&engine->tree_search));
  lp->counters->trailing_gains += trailing > gain.dual;
  lp->counters->takeovers += lp_takeover(&engine->tree_search) > 0;
  gain.dual = fmax(gain.dual, trailing);
  // Under big-M rows the bound stays flat until the last nodes.
  if (lp->integers.all.size && open > 0)
    gain.dual = fmax(gain.dual, 1 - open_share(&engine->tree_search) / open);
  return gain;
}

static void hear_incumbent(void *state, Origin origin) {
  if (origin != ORIGIN_GUESS)
    remember_thresholds(&((LpEngine *)state)->lp);
}

static void hear_change(void *state, QuestionChange change) {
  LpEngine *engine = state;
  Lp *lp = &engine->lp;
  if (lp->stage == STAGE_UNLOADED)
    return;
  if (change.is_new_question)
    lp_end_question(lp);
  change.is_new_question |= lp->is_stale && engine->change.is_new_question;
  change.has_new_objective |= lp->is_stale && engine->change.has_new_objective;
  change.is_wider |= lp->is_stale && engine->change.is_wider;
  engine->change = change;
  lp->is_stale = true;
  if (!lp_can_follow(lp, change))
    give_up(&engine->tree_search);
}

static uint64_t price(const void *state) {
  const LpEngine *engine = state;
  return engine->lp.stage == STAGE_UNLOADED
             ? most_of(engine->back_off, loading_ticks(engine->lp.context))
             : 0;
}

static uint64_t advance(const void *state) {
  return ((const LpEngine *)state)->lp.context->settings.lp_head_start;
}

static double suitability(const void *state, Style style) {
  (void)style;
  return lp_suitability(&((const LpEngine *)state)->tree_search);
}

static double takeover(const void *state) {
  return lp_takeover(&((const LpEngine *)state)->tree_search);
}

const Engine lp_engine = {.name = "lp",
                          .counters = COUNTER_NAMES(LP_COUNTERS),
                          .create = create,
                          .release = release,
                          .is_ready = is_ready,
                          .run = run,
                          .price = price,
                          .advance = advance,
                          .suitability = suitability,
                          .takeover = takeover,
                          .focus = lp_focus,
                          .hear_incumbent = hear_incumbent,
                          .hear_change = hear_change};
