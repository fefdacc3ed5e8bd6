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
  MOST_HELD = 8000000
};
// Its suitability where fresh starts stay far from the incumbent, or there is nothing to optimise.
#define LEAST_SUITABILITY 0.2
// While it has not shown yet what it can do.
#define UNSETTLED_SUITABILITY 0.5
// Far is against the gap between the bounds, but at most this part of the incumbent's cost.
#define WIDEST_GAP 0.125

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

static void release(void *state) {
  for (TerrainKind kind = 0; kind < TERRAINS; kind++)
    leave_terrain(state, kind);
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

static void survey(LocalSearch *search) {
  catch_up(search);
  for (Terrain *terrain = search->terrains; terrain != search->terrains + TERRAINS; terrain++) {
    if ((terrain->kind == TERRAIN_COSTLESS) == !search->best.violated ||
        search->context->bounds.finished ||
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
  } while (!(search->best.violated && !episode->quality.violated) &&
           may_continue(context, has_repaid(walker) ? turn_end : UINT64_MAX) &&
           (!has_repaid(walker) || (episode->ticks < end && !walker_is_done(walker, is_awaited))));
  count_moves(search->counters, walker);
}

static const bool *lift_best(LocalSearch *search, const Walker *walker) {
  bool *values = search->context->primal->scratch.data;
  kernel_lift(&search->terrains[walker->kind.terrain].kernel, walker->episode.best.data, values);
  return values;
}

// Returns the gain. It is negative if the gate refused, as it may where the matrix is rounded.
static double report(LocalSearch *search, const Walker *walker, Quality quality) {
  Context *context = search->context;
  const Quality best = search->best;
  if (!is_better(quality, best))
    return 0;
  if (quality.violated) {
    primal_keep_miss(context->primal, lift_best(search, walker), quality.violated);
    search->has_new_miss = true;
    return best.violated == SIZE_MAX ? 0 : (double)(best.violated - quality.violated);
  }
  TRACE("found", "%s has a solution", walker->kind.method->name);
  if (!offer_values(context, lift_best(search, walker)))
    return -1;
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
  if (gain >= 0 && is_fresh(walker) && !quality.violated && context->settings.neighbourhoods)
    elite_offer(&context->primal->elite, &context->primal->matrix, lift_best(search, walker),
                quality.cost);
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
    if (!walker || context->bounds.finished) {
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
  return take_gain(search->context);
}

static bool is_ready(const void *state) {
  const Context *context = ((const LocalSearch *)state)->context;
  return context->settings.local_search && primal_is_ready(context);
}

// Where fresh starts get as far as anything has, they are likely to get further.
static double suitability(const void *state, Style style) {
  (void)style;
  const LocalSearch *search = state;
  const Context *context = search->context;
  if (!context->objective.input.terms.size)
    return LEAST_SUITABILITY;
  const double least =
      portfolio_is_unsettled(&search->portfolio) ? UNSETTLED_SUITABILITY : LEAST_SUITABILITY;
  const Quality record = portfolio_fresh_record(&search->portfolio);
  if (record.violated || search->best.violated)
    return least;
  const double upper = integer_ratio(context->bounds.upper, integer_of(1));
  const double gap = upper - integer_ratio(context->bounds.lower, integer_of(1));
  const double distance = fmax((double)(record.cost - search->best.cost), 0) *
                          integer_ratio(context->primal->matrix.cost_unit, integer_of(1));
  return fmax(1 / (1 + distance / fmax(fmin(gap, WIDEST_GAP * upper), 1)), least);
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
                                    .suitability = suitability};
