// The engines that search the core: which of them take turns, and how long each turn is.
#ifndef PBOPT_OPT_RING_H
#define PBOPT_OPT_RING_H

#include "opt/engine.h"

// What the profile gives the engine; 0 if it sits out.
double ring_weight(const Optimizer *optimizer, const Engine *engine);
// Returns the ticks that the turn took.
uint64_t take_ring_turn(Optimizer *optimizer, const Engine *engine, double weight);

#endif
