#include "opt/engines/local/local_search.h"

#include "opt/engines/local/tactics.h"
#include "opt/problem/primal/primal.h"

enum {
  // Without progress, the first episodes last a part of the slice and some passes over the matrix.
  PATIENCES_PER_SLICE = 4,
  PATIENT_PASSES = 10,
  // With it, they last at most this many times as long: a trial just long enough to be judged.
  LONGEST_TRIAL = 2,
  LONGEST_FAVOURITE = 8,
  // A turn moves this many times as long as it took to catch up. On a large model, other engines'
  // solutions would otherwise leave it time for nothing but starting over.
  MOVING_PER_RESET = 4,
  // A solution waits for a better one for some hundredths of a second, and for long enough that the
  // gate, which is about a pass over the matrix, takes a small part of the time.
  WAITS_PER_SLICE = 2,
  WAITING_PASSES = 4,
  LEG_TICKS = 100000 // between looks at the limits
};

#define LOCAL_SEARCH_COUNTERS(COUNTER)                                                             \
  BOOKED_COUNTERS(COUNTER, "local-search-turns", "local-search-ticks",                             \
                  "local-search-improvements")                                                     \
  COUNTER(flips, "moves")                                                                          \
  COUNTER(pair_moves, "pair-moves")                                                                \
  COUNTER(weightings, "weightings")                                                                \
  COUNTER(early_reports, "local-search-early-reports")                                             \
  COUNTER(rephasings, "rephasings")

typedef struct {
  LOCAL_SEARCH_COUNTERS(COUNTER_FIELD)
} LocalSearchCounters;

typedef struct {
  Context *context;
  LocalSearchCounters *counters;

  bool started;
  Mover mover;
  size_t facts_seen;
  uint64_t solutions_seen;

  // The best assignment: the cheapest solution, or without one, that with the fewest violated rows.
  VECTOR(bool) best;
  size_t least_violated;
  uint64_t saved_at;  // in flips
  bool is_unreported; // it has not been offered yet
  uint64_t found_at;  // since when, in ticks

  // An episode keeps one tactic, for as long as that makes progress. All in the walk's ticks.
  Tactics tactics;
  uint64_t began_at, patience;
  uint64_t deadline; // 0 when the aim has changed, and the tactics must start over
  double gained;     // in cost, or without a solution in violated rows
} LocalSearch;

static void *create(Context *context, void *counters) {
  LocalSearch *search = memory_zeroed(1, sizeof *search);
  search->context = context;
  search->counters = counters;
  return search;
}

static void release(void *state) {
  LocalSearch *search = state;
  walk_release(&search->mover.walk);
  VECTOR_RELEASE(search->best);
  memory_free(search);
}

static void note_progress(LocalSearch *search) {
  const uint64_t now = search->mover.walk.ticks;
  const uint64_t longest =
      (search->tactics.is_trial ? LONGEST_TRIAL : LONGEST_FAVOURITE) * search->patience;
  search->deadline =
      least_of(now + search->patience + (now - search->began_at), search->began_at + longest);
}

static void save_best(LocalSearch *search) {
  Walk *walk = &search->mover.walk;
  assert(search->saved_at <= walk->flips && search->best.size >= walk->variables.size);
  if (walk->flips - search->saved_at < RECENT_FLIPS) {
    for (uint64_t flip = search->saved_at + 1; flip <= walk->flips; flip++) {
      const Variable variable = walk->recent[flip % RECENT_FLIPS];
      search->best.data[variable] = walk->variables.data[variable].value;
    }
  } else {
    for (size_t i = 0; i < walk->variables.size; i++)
      search->best.data[i] = walk->variables.data[i].value;
    walk->ticks += walk->variables.size / 2;
  }
  search->saved_at = walk->flips;
}

static void note_position(LocalSearch *search) {
  Mover *mover = &search->mover;
  const size_t violated = mover->walk.violated.size;
  if (violated ? violated >= search->least_violated : mover->walk.cost >= mover->best_cost)
    return;
  if (search->least_violated)
    search->gained +=
        search->least_violated == SIZE_MAX ? 0 : (double)(search->least_violated - violated);
  else
    search->gained += (double)(mover->best_cost - mover->walk.cost);
  const bool is_first = !violated && search->least_violated;
  search->least_violated = violated;
  if (!violated)
    mover->best_cost = mover->walk.cost;
  if (!search->is_unreported || is_first) {
    search->found_at = mover->walk.ticks;
    if (!violated)
      TRACE("found", "local search has a solution");
  }
  search->is_unreported = true;
  save_best(search);
  note_progress(search);
  if (is_first)
    search->deadline = 0;
}

static void go_to(LocalSearch *search, const bool *values) {
  Walk *walk = &search->mover.walk;
  walk_reset(walk, values);
  walk->flips += RECENT_FLIPS;
  mover_begin(&search->mover, search->tactics.current);
}

// What finds a solution says little about what improves one.
static void begin_episode(LocalSearch *search) {
  Mover *mover = &search->mover;
  if (!search->deadline)
    search->tactics = (Tactics){0};
  else if (search->gained == 0)
    search->patience += search->patience / 8 + 1;
  tactics_advance(&search->tactics,
                  search->gained / (double)(mover->walk.ticks - search->began_at + 1),
                  &mover->random);
  go_to(search, search->best.data);
  search->gained = 0;
  search->began_at = mover->walk.ticks;
  note_progress(search);
}

static int64_t cost_of(const Matrix *matrix, const bool *values) {
  int64_t cost = 0;
  for (Variable variable = 0; variable < matrix->variables; variable++)
    cost += values[variable] ? matrix->costs.data[variable] : 0;
  if (matrix->soft_rows)
    FOR_EACH (row, matrix->rows)
      cost += row->penalty && matrix_slack(matrix, row, values) < 0 ? row->penalty : 0;
  return cost;
}

static void adopt(LocalSearch *search) {
  Context *context = search->context;
  Primal *primal = context->primal;
  if (context->bounds.solution) {
    if (search->least_violated)
      search->deadline = 0;
    primal_load_incumbent(context);
    search->mover.best_cost = cost_of(&primal->matrix, primal->values.data);
    search->least_violated = 0;
  }
  memcpy(search->best.data, primal->values.data, primal->values.size * sizeof(bool));
  if (search->deadline)
    go_to(search, search->best.data);
}

// Without a solution it starts from the last construction.
static void start(LocalSearch *search) {
  Context *context = search->context;
  Primal *primal = context->primal;
  walk_prepare(&search->mover.walk, &primal->matrix);
  search->mover.random = (Random){random_next(&primal->random)};
  search->mover.best_cost = INT64_MAX;
  VECTOR_EXTEND(search->best, primal->values.size);
  search->least_violated = SIZE_MAX;
  search->patience = context->settings.slice_ticks / PATIENCES_PER_SLICE +
                     PATIENT_PASSES * matrix_ticks(&primal->matrix);
  search->started = true;
  adopt(search);
}

static void catch_up(LocalSearch *search) {
  Context *context = search->context;
  Primal *primal = context->primal;
  if (!search->started)
    start(search);
  else if (search->solutions_seen != context->statistics.solutions)
    adopt(search);
  if (!search->deadline)
    begin_episode(search);
  for (; search->facts_seen < primal->facts.size; search->facts_seen++)
    walk_freeze(&search->mover.walk, primal->facts.data[search->facts_seen]);
}

// A near miss is where the exact search goes on.
static void report(LocalSearch *search) {
  Context *context = search->context;
  if (search->is_unreported && !search->least_violated) {
    offer_values(context, search->best.data);
  } else if (search->is_unreported && context->loaded) {
    encode_phases(&context->encoding, context->model, context->cdcl, search->best.data);
    search->counters->rephasings++;
  }
  search->is_unreported = false;
  search->solutions_seen = context->statistics.solutions;
}

static void report_if_due(LocalSearch *search) {
  const Context *context = search->context;
  const uint64_t wait = context->settings.slice_ticks / WAITS_PER_SLICE +
                        WAITING_PASSES * matrix_ticks(&context->primal->matrix);
  if (!search->is_unreported || search->least_violated ||
      search->mover.walk.ticks - search->found_at < wait)
    return;
  search->counters->early_reports++;
  report(search);
}

static void walk_until(LocalSearch *search, uint64_t turn_end) {
  Context *context = search->context;
  Mover *mover = &search->mover;
  Walk *walk = &mover->walk;
  uint64_t charged = walk->ticks;
  if (!primal_prepare(context))
    return;
  catch_up(search);
  const uint64_t repaid_at = ticks_now(context) + MOVING_PER_RESET * (walk->ticks - charged);
  turn_end = most_of(turn_end, repaid_at);
  const bool wants_one = !context->bounds.solution;
  do {
    if (walk->ticks >= search->deadline)
      begin_episode(search);
    note_position(search);
    for (const uint64_t end = walk->ticks + least_of(LEG_TICKS, context->settings.slice_ticks);
         walk->ticks < end && search->deadline;) {
      search->counters->flips += mover_step(mover);
      note_position(search);
    }
    cdcl_charge(context->cdcl, walk->ticks - charged);
    charged = walk->ticks;
    report_if_due(search);
    report_progress(context);
  } while (may_continue(context, turn_end) && !(wants_one && !search->least_violated));
  search->counters->pair_moves += mover->pair_moves;
  search->counters->weightings += mover->weightings;
  mover->pair_moves = mover->weightings = 0;
  report(search);
}

static Gain run(void *state, Turn turn) {
  LocalSearch *search = state;
  walk_until(search, turn.end);
  return take_gain(search->context);
}

static bool is_ready(const void *state) {
  const Context *context = ((const LocalSearch *)state)->context;
  return context->settings.local_search && primal_is_ready(context);
}

static uint64_t price(const void *state) {
  return primal_price(((const LocalSearch *)state)->context);
}

static uint64_t advance(const void *state) {
  return ((const LocalSearch *)state)->context->settings.head_start;
}

const Engine local_search_engine = {.name = "local-search",
                                    .counters = COUNTER_NAMES(LOCAL_SEARCH_COUNTERS),
                                    .works_unloaded = true,
                                    .create = create,
                                    .release = release,
                                    .is_ready = is_ready,
                                    .run = run,
                                    .price = price,
                                    .advance = advance};
