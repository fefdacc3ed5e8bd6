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

#endif
