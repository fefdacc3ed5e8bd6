#include "opt/engines/lp/tree/lead.h"

#include <math.h>

// Costs are whole, so less than this is rounding.
#define LEAST_LEAD 0.1
// The suitability of a root that does not lead while its cuts go on, and the least, which keeps a
// weak LP's heuristics and fixings going.
#define UNPROVEN 0.5
#define WEAK 0.1
// The searches keep the rest, as they still find solutions and cores.
#define MOST_TAKEOVER 0.85

// Among several workers, of all their cubes.
static CubeProgress progress_of(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  if (lp->stage != STAGE_TREE)
    return (CubeProgress){.bound = lp->root_value, .open = 1};
  const Node *root = tree_node(&tree_search->tree, ROOT);
  if (!is_tree_shared(&tree_search->tree))
    return (CubeProgress){root->bound, root->open, 0};
  const CubeProgress whole = tree_search->shared.whole;
  return (CubeProgress){fmax(whole.bound, lp->root_value), whole.open,
                        (int64_t)fmax(ceil(whole.bound), (double)whole.level)};
}

double lp_bound(const TreeSearch *tree_search) { return progress_of(tree_search).bound; }

// Each worker's core-guided search keeps its bound apart; the lower bound also has the LP's.
// With integers, a lower bound well above the root's is taken to be another engine's.
static double rival_bound(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  const Context *context = lp->context;
  const double lower = integer_ratio(context->bounds.lower, integer_of(1));
  if (lp->integers.all.size &&
      lower > fmax(lp->root_value + 1,
                   (double)max64(tree_search->levels.published, progress_of(tree_search).level)))
    return lower;
  const Integer own = context->objective.constant;
  const Integer foreign = context->teamwork.core_bound;
  return integer_ratio(integer_less(own, foreign) ? foreign : own, integer_of(1));
}

double best_bound(const TreeSearch *tree_search) {
  return fmax(lp_bound(tree_search), rival_bound(tree_search));
}

double best_cost(const Lp *lp) {
  const Bounds *bounds = &lp->context->bounds;
  if (lp->goal.is_objective && bounds->solution)
    return integer_ratio(bounds->upper, integer_of(1));
  return lp->goal.has_limit ? (double)lp->goal.limit + 1 : 1.5 * lp->root_value + 1;
}

double open_share(const TreeSearch *tree_search) { return progress_of(tree_search).open; }

bool lp_trails(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  return lp->goal.is_objective && rival_bound(tree_search) - lp_bound(tree_search) > LEAST_LEAD;
}

// The part of the others' gap that the LP has closed.
static double closed_share(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  const double rival = rival_bound(tree_search);
  const double lead = lp_bound(tree_search) - rival;
  return lp->goal.costs.size && lead >= LEAST_LEAD ? lead / fmax(best_cost(lp) - rival, lead) : 0;
}

double lp_takeover(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  const double closed = closed_share(tree_search);
  return lp->goal.is_objective && lp->goal.has_limit ? MOST_TAKEOVER * closed : 0;
}

// A tree grows fast with the gap that it has to close, so it goes by the square of the part of the
// others' gap that the LP has closed. But the searches on bits do badly with integers, and a weak
// root says little about a tree over big-M rows.
double lp_suitability(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  const double closed = closed_share(tree_search);
  if (lp->stage != STAGE_TREE)
    return closed > 0 || !lp->has_root ? 1 : UNPROVEN;
  const double bits = (double)lp->integers.groups.bits.size / lp->integers.first;
  return fmax(fmax(closed * closed, lp_trails(tree_search) ? bits * UNPROVEN : bits), WEAK);
}
