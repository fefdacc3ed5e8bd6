// One turn of an engine: runs it, books its counters, and measures what it gained.
#ifndef PBOPT_OPT_TURN_H
#define PBOPT_OPT_TURN_H

#include "opt/engine.h"

typedef struct {
  uint64_t ticks;
  double gain;           // the share of the gap that it closed
  bool improved, raised; // the incumbent, and the lower bound
} Turn;

// Runs the engine for about that many ticks.
Turn take_turn(Optimizer *optimizer, const Engine *engine, uint64_t ticks);

// Progress fades with the square of the ticks, so it is about that of the last half of them.
static inline double progress_fading(uint64_t earlier_tick, uint64_t later_tick) {
  const double age = (double)(earlier_tick + 1) / (double)(later_tick + 1);
  return age * age;
}

#endif
