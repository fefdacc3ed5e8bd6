// The two methods that take the steps of moves.h.
#include "opt/engines/local/methods/method.h"
#include "opt/engines/local/methods/moves.h"

#include <math.h>

// Most knobs are exponents. Whole powers of two are the same on every system.
enum { MANNER, PAIRS, PRICE, GROWTH, BUMP, TENURE };
enum { RISING_GROWTH, RISING_TENURE };

static void release(void *state) { walk_release(&((Mover *)state)->walk); }

static void begin(Mover *mover, Episode *episode, MoveRules rules) {
  walk_prepare(&mover->walk, episode->matrix);
  walk_reset(&mover->walk, episode->values.data);
  // So that nothing is tabu at first.
  mover->walk.flips = RECENT_FLIPS;
  mover->random = (Random){random_next(&episode->random)};
  mover->rules = rules;
  mover->best_cost = INT64_MAX;
  mover->typical_cost = episode->typical_cost;
  mover->price = rules.manner == MANNER_RISING ? rules.price : 0;
  episode->ticks += mover->walk.ticks;
  mover->walk.ticks = 0;
}

static void begin_weighting(void *state, Episode *episode, Tactic tactic) {
  const uint8_t *knobs = tactic.knobs;
  begin(state, episode,
        (MoveRules){.manner = knobs[MANNER] ? MANNER_PRICED : MANNER_BUDGETED,
                    .pairs = knobs[PAIRS],
                    .price = ldexp(1, knobs[PRICE] - 3),
                    .growth = ldexp(1, knobs[GROWTH] - 13),
                    .bump = ldexp(1, knobs[BUMP] - 9),
                    .tenure = UINT32_C(1) << knobs[TENURE]});
}

static void begin_rising(void *state, Episode *episode, Tactic tactic) {
  begin(state, episode,
        (MoveRules){.manner = MANNER_RISING,
                    .price = 0.01,
                    .growth = ldexp(1, 2 * tactic.knobs[RISING_GROWTH] - 2),
                    .tenure = tactic.knobs[RISING_TENURE]});
}

static void advance(void *state, Episode *episode, uint64_t ticks) {
  Mover *mover = state;
  Walk *walk = &mover->walk;
  while (episode->ticks < ticks) {
    if (!walk->violated.size && walk->cost < mover->best_cost) {
      mover->best_cost = walk->cost;
      mover->price = mover->price > 0 ? mover->price : mover->rules.price;
    }
    episode_note(episode, (Quality){walk->violated.size, walk->cost});
    uint64_t flip = walk->flips;
    if (mover_step(mover))
      while (flip < walk->flips)
        episode_flip(episode, walk->recent[++flip % RECENT_FLIPS]);
    episode->ticks += walk->ticks;
    walk->ticks = 0;
  }
  episode_note(episode, (Quality){walk->violated.size, walk->cost});
  episode->pair_moves += mover->pair_moves;
  episode->weightings += mover->weightings;
  mover->pair_moves = mover->weightings = 0;
}

// Proven on covering, weighted choices among conflicts, encoded circuits, and assignments.
const Method weighting_method = {.name = "weighting",
                                 .size = sizeof(Mover),
                                 .range = {{4, 2, 6, 9, 10, 4}},
                                 .proven_count = 4,
                                 .proven = {{{0, 1, 2, 3, 3, 0}},
                                            {{1, 0, 2, 3, 2, 1}},
                                            {{1, 0, 4, 3, 7, 1}},
                                            {{1, 1, 2, 6, 4, 2}}},
                                 .begin = begin_weighting,
                                 .advance = advance,
                                 .release = release};

const Method rising_method = {.name = "rising",
                              .size = sizeof(Mover),
                              .range = {{3, 3}},
                              .proven_count = 2,
                              .proven = {{{0, 1}}, {{2, 1}}},
                              .begin = begin_rising,
                              .advance = advance,
                              .release = release};
