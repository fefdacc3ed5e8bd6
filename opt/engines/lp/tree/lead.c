#include "opt/engines/lp/tree/lead.h"

#include <math.h>

// Costs are whole, so less than this is rounding.
#define LEAST_LEAD 0.1
// The suitability of a root that does not lead while its cuts go on, and the least, which keeps a
// weak LP's heuristics and fixings going.
#define UNPROVEN 0.5
#define WEAK 0.1

static double lp_bound(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  return lp->stage == STAGE_TREE ? tree_node(&tree_search->tree, ROOT)->bound : lp->root_value;
}

// Core-guided search and other workers keep their bounds apart; the lower bound also has the LP's.
static double rival_bound(const Context *context) {
  const Integer own = context->objective.constant;
  const Integer foreign = context->bounds.foreign;
  return integer_ratio(integer_less(own, foreign) ? foreign : own, integer_of(1));
}

double best_bound(const TreeSearch *tree_search) {
  return fmax(lp_bound(tree_search), rival_bound(tree_search->lp->context));
}

double best_cost(const Lp *lp) {
  const Bounds *bounds = &lp->context->bounds;
  if (lp->goal.is_objective && bounds->solution)
    return integer_ratio(bounds->upper, integer_of(1));
  return lp->goal.has_limit ? (double)lp->goal.limit + 1 : 1.5 * lp->root_value + 1;
}

bool lp_trails(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  return lp->goal.is_objective && rival_bound(lp->context) - lp_bound(tree_search) > LEAST_LEAD;
}

// A tree grows fast with the gap that it has to close, so it goes by the square of the part of the
// others' gap that the LP has closed.
double lp_suitability(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  const double rival = rival_bound(lp->context);
  const double lead = lp_bound(tree_search) - rival;
  const bool leads = lp->goal.costs.size && lead >= LEAST_LEAD;
  if (lp->stage != STAGE_TREE)
    return leads || !lp->has_root ? 1 : UNPROVEN;
  const double closed = leads ? lead / fmax(best_cost(lp) - rival, lead) : 0;
  return fmax(closed * closed, WEAK);
}
