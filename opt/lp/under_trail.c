#include "opt/lp/under_trail.h"

#include "opt/lp/access.h"

// How long a search runs between two checks, in the ticks of one.
#define LEAST_PATIENCE 2
#define MOST_PATIENCE 100
// Before the core is settled.
enum { MOST_CONFLICTS = 10 };

uint64_t lp_next_check(const Optimizer *optimizer) {
  return optimizer->lp.stage == STAGE_TREE && optimizer->checks_lp ? optimizer->lp.next_check
                                                                   : UINT64_MAX;
}

CdclResult lp_check_trail(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  const uint64_t start = ticks_now(optimizer);
  if (start < lp_next_check(optimizer))
    return CDCL_UNDECIDED;
  limit_steering(optimizer, UINT32_MAX, MOST_CONFLICTS);
  CdclResult result = cdcl_settle(optimizer->cdcl);
  if (result != CDCL_UNDECIDED || !cdcl_depth(optimizer->cdcl) ||
      !lp_may_continue(optimizer, UINT64_MAX)) {
    lp->next_check = ticks_now(optimizer) + 100;
    return result;
  }
  goal_update(optimizer);
  const SimplexStatus status = relaxation_solve(optimizer, start + lp->root_ticks / 2);
  const bool refutes = duals_refute(optimizer, status);
  if (refutes)
    result = cdcl_learn_from(optimizer->cdcl, &lp->row);
  else if (status == SIMPLEX_OPTIMAL)
    duals_fix(optimizer);
  lp->patience = refutes ? fmax(lp->patience / 2, LEAST_PATIENCE)
                         : fmin(fmax(lp->patience, LEAST_PATIENCE) * 2, MOST_PATIENCE);
  lp->next_check =
      ticks_now(optimizer) + (uint64_t)(lp->patience * (double)(ticks_now(optimizer) - start));
  optimizer->statistics.lp_checks++;
  optimizer->statistics.lp_check_conflicts += refutes;
  return result;
}
