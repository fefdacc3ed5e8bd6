#include "opt/engines/lp/tree/promise.h"

#include "opt/engines/lp/relaxation/access.h"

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

static double lp_bound(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  return lp->stage == STAGE_TREE ? tree_node(&tree_search->tree, ROOT)->bound : lp->root_value;
}

// Core-guided search and other workers keep their bounds apart; optimizer.lower also has the LP's.
static double rival_bound(const TreeSearch *tree_search) {
  const Integer own = tree_search->lp->context->objective.constant;
  const Integer foreign = tree_search->lp->context->bounds.foreign;
  return integer_ratio(integer_less(own, foreign) ? foreign : own, integer_of(1));
}

bool lp_trails(const TreeSearch *tree_search) {
  return tree_search->lp->goal.is_objective &&
         rival_bound(tree_search) - lp_bound(tree_search) > LEAST_LEAD;
}

// Without a solution, one is guessed to lie a little above the bound.
static double best_cost(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  const Context *context = lp->context;
  if (lp->goal.is_objective && context->bounds.solution)
    return integer_ratio(context->bounds.upper, integer_of(1));
  return lp->goal.has_limit ? (double)lp->goal.limit + 1 : 1.5 * lp->root_value + 1;
}

double lp_gap(const TreeSearch *tree_search) {
  return fmax(best_cost(tree_search) - fmax(lp_bound(tree_search), rival_bound(tree_search)), 0.1);
}

void lp_note_turn(TreeSearch *tree_search, double gap, uint64_t ticks) {
  Lp *lp = tree_search->lp;
  const double age = (double)(ticks + 1) / (double)(lp->ticks + 1);
  lp->progress *= age * age;
  lp->progress += fmax(1 - lp_gap(tree_search) / gap, 0);
}

double lp_share(const TreeSearch *tree_search, double core_progress) {
  const Lp *lp = tree_search->lp;
  const double turns = (double)lp->ticks / (double)lp->context->settings.slice_ticks;
  const double youth = 1 / (1 + turns / (lp->stage == STAGE_TREE ? 0.5 : OPENING_TURNS));
  const double lead = lp_bound(tree_search) - rival_bound(tree_search);
  const double rivalry = 1 + RIVAL_WEIGHT * core_progress;
  if (!lp->goal.costs.size || lead < LEAST_LEAD)
    return fmax(OPENING_SHARE * youth / (lp->has_root ? 2 : 1) / rivalry, IDLE_SHARE);
  const double closed = lead / (lead + lp_gap(tree_search));
  const double share = (LEADING_SHARE + PROGRESS_SHARE * lp->progress) * closed * closed;
  return fmin(fmax(fmax(LEADING_OPENING_SHARE * youth, IDLE_SHARE), share), LARGEST_SHARE);
}
