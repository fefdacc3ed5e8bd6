// Shares a part of the LP's ticks among the ways to find a solution from its last optimum. They may
// leave the core anywhere, and move the point.
#ifndef PBOPT_OPT_LP_HEURISTICS_H
#define PBOPT_OPT_LP_HEURISTICS_H

#include "opt/optimizer.h"

typedef struct {
  uint64_t ticks, calls, successes;
} Effort;

// At the root, before the rounds of cuts, which may take long. Keeps the basis.
void seek_early_solution(Optimizer *optimizer);
// At a node.
void seek_solution_if_due(Optimizer *optimizer);

#endif
