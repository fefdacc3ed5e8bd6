#include "opt/engines/lp/under_trail.h"

#include "opt/engines/lp/relaxation/access.h"

// How long a search runs between two checks, in the ticks of one. So checks take from a
// third of its time down to a hundredth.
#define LEAST_PATIENCE 2
#define MOST_PATIENCE 100
// Before the CDCL core is settled. A longer chain of conflicts is left to the search.
enum { MOST_CONFLICTS = 10 };

// The option may be switched off before a search resumes.
static uint64_t next_check(const void *state) {
  const Lp *lp = state;
  return lp->stage == STAGE_TREE && !lp->is_stale && lp->context->settings.lp ? lp->next_check
                                                                              : UINT64_MAX;
}

static CdclResult check_trail(void *state) {
  Lp *lp = state;
  Context *context = lp->context;
  const uint64_t start = ticks_now(context);
  limit_steering(lp, UINT32_MAX, MOST_CONFLICTS);
  CdclResult result = cdcl_settle(context->cdcl);
  if (result != CDCL_UNDECIDED || !cdcl_depth(context->cdcl) || !lp_may_continue(lp, UINT64_MAX)) {
    lp->next_check = ticks_now(context) + 100;
    return result;
  }
  goal_update(lp);
  const SimplexStatus status = relaxation_solve(lp, start + lp->root_ticks / 2);
  const bool refutes = duals_refute(lp, status);
  if (refutes)
    result = cdcl_learn_from(context->cdcl, &lp->row);
  else if (status == SIMPLEX_OPTIMAL)
    duals_fix(lp);
  lp->patience = refutes ? fmax(lp->patience / 2, LEAST_PATIENCE)
                         : fmin(fmax(lp->patience, LEAST_PATIENCE) * 2, MOST_PATIENCE);
  lp->next_check =
      ticks_now(context) + (uint64_t)(lp->patience * (double)(ticks_now(context) - start));
  lp->counters->checks++;
  lp->counters->check_conflicts += refutes;
  return result;
}

Propagator lp_propagator(Lp *lp) { return (Propagator){next_check, check_trail, lp}; }
