// What is left of the matrix under the fixing, as a problem of its own.
#ifndef PBOPT_OPT_PROBLEM_PRIMAL_SUBPROBLEM_H
#define PBOPT_OPT_PROBLEM_PRIMAL_SUBPROBLEM_H

#include "opt/problem/primal/primal.h"

// Kept in an engine's state rather than on the stack, where running out of memory would leak it. A
// zeroed one is empty.
typedef struct {
  Model *model;
  void *solver;
  void (*release_solver)(void *solver);
  VECTOR(Variable) inner; // by the matrix's variable, for a free one
  VECTOR(int8_t) start;
} Subproblem;

void subproblem_release(Subproblem *subproblem);

typedef struct {
  uint64_t ticks;
  // Local branching: at most this many of the true variables may become false. 0 for no limit.
  size_t radius;
  bool with_lp, with_presolve, with_heuristics;
  bool repairs; // the values violate hard rows, and the aim is to violate fewer
} SubproblemPlan;

// Looks for values that are better than primal->values, and leaves them there. It offers a
// solution, unless it repairs. Returns whether the search ended within the ticks.
bool subproblem_solve(Context *context, Subproblem *subproblem, SubproblemPlan plan);

// For a caller that makes the model itself. The settings have only the complete searches and the
// LP.
Settings subproblem_settings(const Settings *outer, uint64_t seed);
void subproblem_begin(Context *context, Subproblem *subproblem, const Settings *settings);
// Ends the solver and the model.
void subproblem_drop(Subproblem *subproblem);

#endif
