// One run of one method of local search on the kernel, and the best that it has seen.
#ifndef PBOPT_OPT_ENGINES_LOCAL_METHODS_EPISODE_H
#define PBOPT_OPT_ENGINES_LOCAL_METHODS_EPISODE_H

#include "opt/problem/primal/matrix.h"
#include "src/base/random.h"

typedef struct {
  const Matrix *matrix;
  Random random;
  double typical_cost;
  uint64_t ticks, length; // spent and planned
  uint64_t moves, pair_moves, weightings;
  VECTOR(bool) values;

  VECTOR(bool) best;
  Quality quality;
  uint64_t improved_at; // in its ticks
  // The variables that may differ from the best.
  VECTOR(Variable) changed;
  VECTOR(bool) is_changed;
} Episode;

void episode_prepare(Episode *episode, const Matrix *matrix);
void episode_release(Episode *episode);
// With the values at its start.
void episode_begin(Episode *episode, uint64_t length);
void episode_save(Episode *episode, Quality quality);

static inline void episode_flip(Episode *episode, Variable variable) {
  episode->values.data[variable] ^= true;
  episode->moves++;
  if (!episode->is_changed.data[variable])
    episode->changed.data[episode->changed.size++] = variable;
  episode->is_changed.data[variable] = true;
}

// For the present values.
static inline void episode_note(Episode *episode, Quality quality) {
  if (is_better(quality, episode->quality))
    episode_save(episode, quality);
}

static inline uint32_t episode_draw(Episode *episode, size_t count) {
  return random_below(&episode->random, (uint32_t)count);
}

// Above 0 and below 1.
static inline double episode_chance(Episode *episode) {
  return ((double)(random_next(&episode->random) >> 32) + 0.5) / 0x1p32;
}

// About exponential with a mean of 1. The bits of a double are nearly its logarithm, and unlike
// log() they are the same on every system.
static inline double episode_exponential(Episode *episode) {
  const double chance = episode_chance(episode), one = 1;
  int64_t bits = 0, zero = 0;
  memcpy(&bits, &chance, sizeof bits);
  memcpy(&zero, &one, sizeof zero);
  return (double)(zero - bits) * (0.666 / 0x1p52);
}

// From 0 to 1.
static inline double episode_progress(const Episode *episode) {
  return episode->ticks < episode->length ? (double)episode->ticks / (double)episode->length : 1;
}

static inline Literal true_literal(const Episode *episode, Variable variable) {
  return literal_of(variable, !episode->values.data[variable]);
}

// The size of the costs that the choices are among.
double typical_cost(const Matrix *matrix, const bool *values);

#endif
