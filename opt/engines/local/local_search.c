#include "opt/engines/local/local_search.h"

#include "opt/engines/local/portfolio.h"

#include <math.h>

enum {
  // The first episodes last a part of the slice and some passes over the kernel.
  EPISODES_PER_SLICE = 4,
  EPISODE_PASSES = 20,
  // An episode moves this many times as long as it took to begin. On a large model, other engines'
  // solutions would otherwise leave it time for nothing but starting over.
  MOVING_PER_RESET = 3,
  // A walker goes on for some hundredths of a second before its solution is offered, and for long
  // enough that the gate, which is about a pass over the matrix, takes a small part of the time.
  STINTS_PER_SLICE = 2,
  STINT_PASSES = 4,
  LEG_TICKS = 100000, // between looks at the limits
  // The episodes that run at once have about this many terms, rows and variables between them.
  MOST_HELD = 8000000,
  // Of the model: the matrix, a kernel and an episode, and as much again for the CDCL core.
  ROOM_COPIES = 6
};
// Its prospect at best; while a specialist seeks a first solution; and while it has not shown yet
// what it can do.
#define BEST_PROSPECT 12
#define SEEKING_PROSPECT 10
#define UNSETTLED_PROSPECT 2.5
// A record's distance counts against the gap between the bounds, but at most this part of the cost.
#define WIDEST_GAP 0.125
// A record that took this part of its walker's ticks is not likely to be the last.
#define YOUNG_RECORD 0.1

#define LOCAL_SEARCH_COUNTERS(COUNTER)                                                             \
  BOOKED_COUNTERS(COUNTER, "local-search-turns", "local-search-ticks",                             \
                  "local-search-improvements")                                                     \
  COUNTER(flips, "moves")                                                                          \
  COUNTER(pair_moves, "pair-moves")                                                                \
  COUNTER(weightings, "weightings")                                                                \
  COUNTER(early_reports, "local-search-early-reports")                                             \
  COUNTER(rephasings, "rephasings")                                                                \
  COUNTER(rising_moves, "rising-moves")                                                            \
  COUNTER(cooling_moves, "cooling-moves")                                                          \
  COUNTER(covering_moves, "covering-moves")                                                        \
  COUNTER(chain_moves, "chain-moves")                                                              \
  COUNTER(focused_moves, "focused-moves")                                                          \
  COUNTER(meeting_moves, "meeting-moves")                                                          \
  COUNTER(fresh_starts, "fresh-starts")                                                            \
  COUNTER(cheap_kernels, "cheap-kernels")                                                          \
  COUNTER(substitutions, "kernel-substitutions")

typedef struct {
  LOCAL_SEARCH_COUNTERS(COUNTER_FIELD)
} LocalSearchCounters;

typedef struct {
  Context *context;
  LocalSearchCounters *counters;

  Terrain terrains[TERRAINS];
  Portfolio portfolio;
  bool started;
  Quality best; // of the incumbent, or without one of the nearest miss
  uint64_t solutions_seen;
  bool has_new_miss;
} LocalSearch;

static void *create(Context *context, void *counters) {
  LocalSearch *search = memory_zeroed(1, sizeof *search);
  search->context = context;
  search->counters = counters;
  search->best = WORST_QUALITY;
  for (TerrainKind kind = 0; kind < TERRAINS; kind++)
    search->terrains[kind].kind = kind;
  return search;
}

static void leave_terrain(LocalSearch *search, TerrainKind kind) {
  for (Walker *walker = search->portfolio.walkers; walker != search->portfolio.walkers + WALKERS;
       walker++) {
    if (walker->kind.terrain != kind)
      continue;
    walker_abandon(walker);
    walker->is_suited = false;
  }
  terrain_release(&search->terrains[kind]);
}

static void leave_terrains(LocalSearch *search) {
  for (TerrainKind kind = 0; kind < TERRAINS; kind++)
    leave_terrain(search, kind);
}

static void release(void *state) {
  leave_terrains(state);
  memory_free(state);
}

static void enter_terrain(LocalSearch *search, Terrain *terrain) {
  Context *context = search->context;
  const Matrix *matrix = &terrain->kernel.matrix;
  leave_terrain(search, terrain->kind);
  cdcl_charge(context->cdcl, terrain_build(terrain, context, search->portfolio.ticks));
  if (!terrain->is_built)
    return;
  search->counters->cheap_kernels += terrain->kind == TERRAIN_CHEAP;
  search->counters->substitutions += terrain->kernel.substituted;
  for (Walker *walker = search->portfolio.walkers; walker != search->portfolio.walkers + WALKERS;
       walker++)
    if (walker->kind.terrain == terrain->kind)
      walker->is_suited =
          matrix->variables && (!walker->kind.method->suits || walker->kind.method->suits(matrix));
  if (matrix->variables)
    return;
  kernel_lift(&terrain->kernel, terrain->values.data, context->primal->scratch.data);
  offer_values(context, context->primal->scratch.data);
}

// Leaves the best values in primal->values. With no miss yet, those are the last construction.
static void catch_up(LocalSearch *search) {
  Context *context = search->context;
  Primal *primal = context->primal;
  if (!context->bounds.solution) {
    primal_load_miss(primal);
    search->best = (Quality){primal->miss.size ? primal->miss_violated : SIZE_MAX, 0};
    return;
  }
  primal_load_incumbent(context);
  if (search->best.violated)
    leave_terrain(search, TERRAIN_COSTLESS);
  if (search->best.violated || search->solutions_seen != context->statistics.solutions)
    search->best = (Quality){0, matrix_quality(&primal->matrix, primal->values.data).cost};
  search->solutions_seen = context->statistics.solutions;
}

// Under a limit on the cost, values that satisfy all rows may be no solution yet.
static bool has_cost_limit(const LocalSearch *search) {
  return model_cost_limit(search->context->model);
}

static bool seeks_any(const LocalSearch *search) {
  return search->best.violated && !has_cost_limit(search);
}

static bool is_wanted(const LocalSearch *search, TerrainKind kind) {
  return kind == TERRAIN_CHEAP ? !search->best.violated
                               : (kind == TERRAIN_COSTLESS) == seeks_any(search);
}

static bool is_over(const Context *context) {
  return context->bounds.finished || stop_requested(context->stop);
}

static void survey(LocalSearch *search) {
  catch_up(search);
  for (Terrain *terrain = search->terrains; terrain != search->terrains + TERRAINS; terrain++) {
    if (!is_wanted(search, terrain->kind) || is_over(search->context) ||
        !terrain_is_due(terrain, search->context, search->portfolio.ticks))
      continue;
    enter_terrain(search, terrain);
    catch_up(search);
  }
}

static bool has_room_to_begin(const LocalSearch *search) {
  size_t held = 0;
  for (size_t i = 0; i < WALKERS; i++)
    if (search->portfolio.walkers[i].state)
      held += matrix_ticks(search->portfolio.walkers[i].episode.matrix);
  return !held || (held < MOST_HELD && primal_has_room(search->context->model));
}

static void count_moves(LocalSearchCounters *counters, Walker *walker) {
  const Method *method = walker->kind.method;
  Episode *episode = &walker->episode;
  counters->flips += episode->moves;
  counters->rising_moves += method == &rising_method ? episode->moves : 0;
  counters->cooling_moves += method == &annealing_method ? episode->moves : 0;
  counters->covering_moves += method == &covering_method ? episode->moves : 0;
  counters->chain_moves += method == &chains_method ? episode->moves : 0;
  counters->focused_moves += method == &focused_method ? episode->moves : 0;
  counters->meeting_moves += method == &meeting_method ? episode->moves : 0;
  counters->pair_moves += episode->pair_moves;
  counters->weightings += episode->weightings;
  episode->moves = episode->pair_moves = episode->weightings = 0;
}

static void begin_episode(LocalSearch *search, Walker *walker) {
  Context *context = search->context;
  Terrain *terrain = &search->terrains[walker->kind.terrain];
  walker_begin(walker, terrain, context->primal->values.data,
               context->settings.slice_ticks / EPISODES_PER_SLICE +
                   EPISODE_PASSES * matrix_ticks(&terrain->kernel.matrix));
  cdcl_charge(context->cdcl, walker->opening);
  search->counters->fresh_starts += is_fresh(walker);
  terrain->misses_incumbent |= !is_fresh(walker) && !search->best.violated &&
                               terrain->kind == TERRAIN_WHOLE && walker->first.violated;
}

static bool has_repaid(const Walker *walker) {
  return walker->episode.ticks >= (1 + MOVING_PER_RESET) * walker->opening;
}

static void walk(LocalSearch *search, Walker *walker, uint64_t turn_end) {
  Context *context = search->context;
  Episode *episode = &walker->episode;
  const uint64_t end = episode->ticks + context->settings.slice_ticks / STINTS_PER_SLICE +
                       STINT_PASSES * matrix_ticks(&context->primal->matrix);
  const bool is_awaited = !has_room_to_begin(search);
  do {
    const uint64_t start = episode->ticks;
    walker->kind.method->advance(walker->state, episode,
                                 start + least_of(LEG_TICKS, context->settings.slice_ticks));
    assert(episode->ticks > start);
    cdcl_charge(context->cdcl, episode->ticks - start);
    report_progress(context);
  } while (!(seeks_any(search) && !episode->quality.violated) &&
           may_continue(context, has_repaid(walker) ? turn_end : UINT64_MAX) &&
           (!has_repaid(walker) || (episode->ticks < end && !walker_is_done(walker, is_awaited))));
  count_moves(search->counters, walker);
}

static const bool *lift_best(LocalSearch *search, const Walker *walker) {
  bool *values = search->context->primal->scratch.data;
  kernel_lift(&search->terrains[walker->kind.terrain].kernel, walker->episode.best.data, values);
  return values;
}

// The miss counts the matrix's rows, of which the kernel may have merged some.
static double report_miss(LocalSearch *search, const bool *values) {
  Primal *primal = search->context->primal;
  const size_t violated = matrix_quality(&primal->matrix, values).violated;
  if (!violated || violated >= search->best.violated)
    return 0;
  primal_keep_miss(primal, values, violated);
  search->has_new_miss = true;
  return search->best.violated == SIZE_MAX ? 0 : (double)(search->best.violated - violated);
}

// Returns the gain. It is negative if the gate refused, as it may where the matrix is rounded.
static double report(LocalSearch *search, const Walker *walker, Quality quality) {
  Context *context = search->context;
  const Quality best = search->best;
  if (!is_better(quality, best))
    return 0;
  if (quality.violated)
    return report_miss(search, lift_best(search, walker));
  TRACE("found", "%s has a solution", walker->kind.method->name);
  if (!offer_values(context, lift_best(search, walker)))
    return has_cost_limit(search) && best.violated ? 0 : -1;
  const bool has_gained = search->solutions_seen != context->statistics.solutions;
  search->best.cost = quality.cost;
  return best.violated || !has_gained
             ? 0
             : (double)(best.cost - quality.cost) / walker->episode.typical_cost;
}

static void take_stint(LocalSearch *search, Walker *walker, uint64_t turn_end) {
  Context *context = search->context;
  const Terrain *terrain = &search->terrains[walker->kind.terrain];
  const uint64_t start = ticks_now(context);
  if (walker->state && !is_fresh(walker) &&
      is_better(search->best, walker_quality(walker, terrain)))
    walker_end(walker);
  if (!walker->state)
    begin_episode(search, walker);
  walk(search, walker, turn_end);
  const Quality quality = walker_quality(walker, terrain);
  const double gain = report(search, walker, quality);
  search->counters->early_reports += gain > 0 && may_continue(context, turn_end);
  walker->ticks += ticks_now(context) - start;
  if (gain >= 0 && is_better(quality, walker->record)) {
    walker->record = quality;
    walker->record_at = walker->ticks - (walker->episode.ticks - walker->episode.improved_at);
  }
  portfolio_record(&search->portfolio, walker, ticks_now(context) - start, fmax(gain, 0));
  if (gain >= 0 && !walker_is_done(walker, !has_room_to_begin(search)))
    return;
  if (gain >= 0 && is_fresh(walker) && !quality.violated && !search->best.violated &&
      context->settings.neighbourhoods) {
    EliteSolution *member = elite_offer(&context->primal->elite, &context->primal->matrix,
                                        lift_best(search, walker), quality.cost);
    if (member)
      member->is_news = true;
  }
  walker_end(walker);
}

// A near miss is where the exact search goes on.
static void rephase(LocalSearch *search) {
  Context *context = search->context;
  if (search->has_new_miss && context->loaded && !context->bounds.solution) {
    encode_phases(&context->encoding, context->model, context->cdcl, context->primal->miss.data);
    search->counters->rephasings++;
  }
  search->has_new_miss = false;
}

static void walk_until(LocalSearch *search, uint64_t turn_end) {
  Context *context = search->context;
  if (!search->started)
    portfolio_begin(&search->portfolio, &context->primal->random);
  search->started = true;
  const bool wants_one = !context->bounds.solution;
  do {
    survey(search);
    Walker *walker = portfolio_choose(&search->portfolio, has_room_to_begin(search));
    if (!walker || is_over(context)) {
      cdcl_charge(context->cdcl, matrix_ticks(&context->primal->matrix));
      break;
    }
    take_stint(search, walker, turn_end);
  } while (may_continue(context, turn_end) && !(wants_one && context->bounds.solution));
  rephase(search);
}

static Gain run(void *state, Turn turn) {
  LocalSearch *search = state;
  if (primal_prepare(search->context))
    walk_until(search, turn.end);
  // What is left of the memory is for the CDCL core.
  if (search->context->loaded && !primal_has_room(search->context->model))
    leave_terrains(search);
  return take_gain(search->context);
}

static bool is_ready(const void *state) {
  const LocalSearch *search = state;
  const Context *context = search->context;
  return context->settings.local_search && primal_is_ready(context) &&
         (!context->loaded || search->terrains[TERRAIN_WHOLE].is_built ||
          search->terrains[TERRAIN_COSTLESS].is_built ||
          memory_room() / ROOM_COPIES > primal_copy_bytes(context->model));
}

// 1 at the incumbent, and less the further a fresh record stays from it.
static double closeness_of(const LocalSearch *search, Quality record) {
  const Context *context = search->context;
  const double upper = integer_ratio(context->bounds.upper, integer_of(1));
  const double gap = upper - integer_ratio(context->bounds.lower, integer_of(1));
  const double distance = fmax((double)(record.cost - search->best.cost), 0) *
                          integer_ratio(context->primal->matrix.cost_unit, integer_of(1));
  // Costs past the range of a double give no number here.
  return fmax(1 / (1 + distance / fmax(fmin(gap, WIDEST_GAP * upper), 1)), 0);
}

// Where fresh starts get as far as anything has, they are likely to get further. But a record that
// came at once and has stood ever since is likely to be the optimum, and then the proof needs the
// time.
static double prospect(const void *state) {
  const LocalSearch *search = state;
  const Walker *leader = portfolio_leader(&search->portfolio);
  if (!search->context->objective.input.terms.size)
    return 1;
  const double least = portfolio_is_unsettled(&search->portfolio) ? UNSETTLED_PROSPECT : 1;
  if (!leader || search->best.violated || leader->record.violated)
    return leader && leader->kind.method->is_specialist ? SEEKING_PROSPECT : least;
  const double youth = (double)leader->record_at / (YOUNG_RECORD * (double)leader->ticks);
  const double closeness = closeness_of(search, leader->record);
  return fmax(BEST_PROSPECT * closeness * closeness * sqrt(fmin(youth, 1)), least);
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
                                    .advance = advance,
                                    .prospect = prospect};
