// What is left of the matrix under local.fixing, as a problem of its own.
#ifndef PBOPT_OPT_LOCAL_SUBPROBLEM_H
#define PBOPT_OPT_LOCAL_SUBPROBLEM_H

#include "opt/optimizer.h"

// Kept here rather than on the stack, where running out of memory would leak it.
typedef struct {
  Model *model;
  Optimizer *optimizer;
  VECTOR(Variable) inner; // by the matrix's variable, for a free one
  VECTOR(int8_t) start;
} Subproblem;

void subproblem_release(Subproblem *subproblem);

// Looks for a solution that is cheaper than local.values, and offers it. Returns whether the search
// ended within the ticks.
bool subproblem_solve(Optimizer *optimizer, uint64_t ticks, bool with_lp);

#endif
