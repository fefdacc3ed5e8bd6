// Judges how much of the time the LP deserves.
#ifndef PBOPT_OPT_LP_PROMISE_H
#define PBOPT_OPT_LP_PROMISE_H

#include "opt/optimizer.h"

// What is left between the best bound, the LP's unproved one included, and the best cost.
double lp_gap(const Optimizer *optimizer);
// After a turn that began with that gap and that many of the engine's ticks.
void lp_note_turn(Optimizer *optimizer, double gap, uint64_t ticks);
// The engine's ticks for each tick of the others.
double lp_share(const Optimizer *optimizer);
// Whether other searches have proved a higher bound.
bool lp_trails(const Optimizer *optimizer);

#endif
