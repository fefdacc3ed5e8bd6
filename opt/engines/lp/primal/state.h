// What the LP's heuristics keep.
#ifndef PBOPT_OPT_ENGINES_LP_PRIMAL_STATE_H
#define PBOPT_OPT_ENGINES_LP_PRIMAL_STATE_H

#include "opt/engines/lp/relaxation/state.h"
#include "opt/problem/primal/subproblem.h"

typedef struct {
  uint64_t calls, failures;  // the latter in a row
  uint64_t ticks, called_at; // of the last call, and the LP's before it
} Effort;

typedef struct {
  Lp *lp;
  Effort diving, rounding, nearing;
  size_t spared; // variables, by the neighbourhoods
  Subproblem subproblem;
} LpHeuristics;

#endif
