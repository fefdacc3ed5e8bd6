#include "opt/engines/lp/turn.h"

#include "opt/engines/lp/relaxation/load.h"
#include "src/core/steer.h"

#include <math.h>

#define TRAILING_WEIGHT 0.5
// So that no step is free.
enum { STEP_TICKS = 10 };

static void lift_limit(const Context *context) {
  cdcl_limit_steering(context->cdcl, (Budget){UINT64_MAX, context->limit.conflicts});
}

Focus lp_focus(const void *state, Style style) {
  (void)state, (void)style;
  return (Focus){.active = GROUP_BOUNDS | GROUP_LP, .learnt = GROUP_LP, .follows_solution = true};
}

void lp_begin_turn(Lp *lp) {
  Cdcl *cdcl = lp->context->cdcl;
  lift_limit(lp->context);
  cdcl_begin_steering(cdcl, &lp->no_assumptions);
  if (cdcl_settle(cdcl) == CDCL_UNDECIDED && lp->stage == STAGE_UNLOADED)
    lp->stage = lp_load(lp) ? STAGE_ROOT : STAGE_UNFIT;
}

void lp_end_step(Lp *lp) {
  lift_limit(lp->context);
  cdcl_charge(lp->context->cdcl, STEP_TICKS);
  report_progress(lp->context);
}

void lp_end_turn(Lp *lp) {
  Context *context = lp->context;
  if (cdcl_is_refuted(context->cdcl))
    take_result(context, CDCL_UNSATISFIABLE);
  cdcl_begin_steering(context->cdcl, &context->premises.assumed);
}

double trailing_gain(const Lp *lp, double before, double after) {
  if (!(after > before) || !lp->goal.costs.size || !lp->goal.has_limit)
    return 0;
  const double best = fmax((double)lp->goal.limit + 1, after);
  const double lower = integer_ratio(lp->context->bounds.lower, integer_of(1));
  const double nearness = fmin(fmax(best - lower, 0) / (best - before), 1);
  return TRAILING_WEIGHT * nearness * nearness * (after - before) / (best - before);
}
