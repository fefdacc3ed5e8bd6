// The heuristics earn credit from the ring's ticks, the faster the more they gain, and spend it on
// turns.
#ifndef PBOPT_OPT_HEURISTIC_CREDIT_H
#define PBOPT_OPT_HEURISTIC_CREDIT_H

#include "opt/optimizer.h"

// After each turn of the ring, which took those ticks.
void run_heuristics_if_due(Optimizer *optimizer, uint64_t ring_ticks);

#endif
