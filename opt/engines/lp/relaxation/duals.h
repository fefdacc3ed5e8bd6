// Turns the solver's dual values and rays into exact constraints, the only thing that is believed.
//
// The multipliers are rounded to integers and the rows summed, with the goal's limit unless it is a
// ray. Where the solver was right, the sum is violated, or implies what reduced costs would fix.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_DUALS_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_DUALS_H

#include "opt/engines/lp/simplex/simplex.h"
#include "opt/problem/context.h"

typedef struct Lp Lp;

// The sum of the rows at the root, kept for the incumbents to come.
typedef struct {
  Row row;
  ProofId proof;
  int64_t goal_multiplier; // 0 while there is none
  Handle handle;           // of the sum with the goal, in the CDCL core
} RootDuals;

// After a solve with that status: whether lp->row now is a reduced row that the CDCL core violates.
bool duals_refute(Lp *lp, SimplexStatus status);
// After an optimum: has the CDCL core assign what the reduced costs imply, but not settle.
void duals_fix(Lp *lp);
// Returns whether the optimum and the CDCL core's decisions still stand after that.
bool duals_fix_and_settle(Lp *lp);

// After a solve: the least cost under the trail that the duals show, or 0. The steps of lp->row,
// with that multiple of any lower limit on the cost, conflict with the trail.
int64_t duals_bound(Lp *lp, int64_t *multiplier);

// After a solve at the root: keeps the sum, and returns the bound that it gives on the goal.
double duals_keep_root(Lp *lp);
// Into lp->row: the kept sum with the goal's present limit. There must be both.
void duals_sum_root(Lp *lp);
// Gives the CDCL core that sum, if there is one.
void duals_enforce_root(Lp *lp);
// Takes it out of the CDCL core again, until the next call of that.
void duals_withdraw_root(Lp *lp);

#endif
