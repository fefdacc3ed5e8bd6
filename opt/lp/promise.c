#include "opt/lp/promise.h"

#include "opt/lp/access.h"
#include "opt/turn.h"

#define IDLE_SHARE 0.03
// At first, and at first while the bound is the best there is. Both fade, slowly at the root.
#define OPENING_SHARE 0.25
#define LEADING_OPENING_SHARE 1.0
#define OPENING_TURNS 8
// While the bound is the best there is, and on top for closing the whole gap lately.
#define LEADING_SHARE 0.3
#define PROGRESS_SHARE 5
#define LARGEST_SHARE 4
// A bound that does not lead by this much yields to cores that close the gap.
#define LEAST_LEAD 0.1
#define RIVAL_WEIGHT 5

static double lp_bound(const Lp *lp) {
  return lp->stage == STAGE_TREE ? tree_node(&lp->tree, ROOT)->bound : lp->root_value;
}

// Core-guided search and other workers keep their bounds apart; optimizer.lower also has the LP's.
static double rival_bound(const Optimizer *optimizer) {
  const Integer own = optimizer->objective.constant;
  const Integer foreign = optimizer->sharer.foreign_bound;
  return integer_ratio(integer_less(own, foreign) ? foreign : own, integer_of(1));
}

bool lp_trails(const Optimizer *optimizer) {
  return optimizer->lp.goal.is_objective &&
         rival_bound(optimizer) - lp_bound(&optimizer->lp) > LEAST_LEAD;
}

// Without a solution, one is guessed to lie a little above the bound.
static double best_cost(const Optimizer *optimizer) {
  const Lp *lp = &optimizer->lp;
  if (lp->goal.is_objective && optimizer->solution)
    return integer_ratio(optimizer->upper, integer_of(1));
  return lp->goal.has_limit ? (double)lp->goal.limit + 1 : 1.5 * lp->root_value + 1;
}

double lp_gap(const Optimizer *optimizer) {
  return fmax(best_cost(optimizer) - fmax(lp_bound(&optimizer->lp), rival_bound(optimizer)), 0.1);
}

void lp_note_turn(Optimizer *optimizer, double gap, uint64_t ticks) {
  Lp *lp = &optimizer->lp;
  lp->progress *= progress_fading(ticks, lp->ticks);
  lp->progress += fmax(1 - lp_gap(optimizer) / gap, 0);
}

double lp_share(const Optimizer *optimizer) {
  const Lp *lp = &optimizer->lp;
  const double turns = (double)lp->ticks / (double)optimizer->settings.slice_ticks;
  const double youth = 1 / (1 + turns / (lp->stage == STAGE_TREE ? 0.5 : OPENING_TURNS));
  const double lead = lp_bound(lp) - rival_bound(optimizer);
  const double rivalry = 1 + RIVAL_WEIGHT * optimizer->schedule.core_progress;
  if (!lp->goal.costs.size || lead < LEAST_LEAD)
    return fmax(OPENING_SHARE * youth / (lp->has_root ? 2 : 1) / rivalry, IDLE_SHARE);
  const double closed = lead / (lead + lp_gap(optimizer));
  const double share = (LEADING_SHARE + PROGRESS_SHARE * lp->progress) * closed * closed;
  return fmin(fmax(fmax(LEADING_OPENING_SHARE * youth, IDLE_SHARE), share), LARGEST_SHARE);
}
