#include "opt/engines/lp/primal/heuristics.h"

#include "opt/engines/lp/primal/dive.h"
#include "opt/engines/lp/primal/near_point.h"
#include "opt/engines/lp/relaxation/access.h"

// Of the LP's ticks, which the tree then lacks. Without a solution it can prune little, so dives
// get more. Rounding needs no solve, and so gets by on least.
#define DIVING_SHARE 0.12
#define FIRST_DIVING_SHARE 0.36 // while there is no solution
#define NEAR_SHARE 0.12
#define ROUNDING_SHARE 0.03

// A share is doubled by a success, and fades with the calls since, down to a quarter. It is of the
// ticks since the last call, so that an early streak does not pay for late calls.
static bool is_due(const Lp *lp, const Effort *effort, double share) {
  const double luck = fmax(2 / (1 + (double)effort->failures / 2), 0.25);
  return (double)effort->ticks <= share * luck * (double)(lp->ticks - effort->called_at);
}

// A subproblem needs a copy of the rows, and lacks those that are yet to come: a judge refuses most
// of what it finds.
static bool searches_near_point(const Context *context) {
  return context->settings.neighbourhoods && !expects_rows(context);
}

static void dive_from_point(LpHeuristics *heuristics) { dive(heuristics->lp); }
static void round_to_point(LpHeuristics *heuristics) { round_point(heuristics->lp); }

static void spend(LpHeuristics *heuristics, Effort *effort, void (*heuristic)(LpHeuristics *)) {
  Context *context = heuristics->lp->context;
  const uint64_t start = ticks_now(context);
  const uint64_t solutions = context->statistics.solutions;
  heuristic(heuristics);
  effort->ticks = ticks_now(context) - start + 1;
  effort->called_at = heuristics->lp->ticks;
  effort->calls++;
  effort->failures = context->statistics.solutions == solutions ? effort->failures + 1 : 0;
}

void seek_early_solution(LpHeuristics *heuristics) {
  Lp *lp = heuristics->lp;
  relaxation_save_basis(lp);
  if (searches_near_point(lp->context))
    spend(heuristics, &heuristics->nearing, search_near_point);
  spend(heuristics, &heuristics->diving, dive_from_point);
  relaxation_restore_basis(lp);
}

void seek_solution_if_due(LpHeuristics *heuristics) {
  Lp *lp = heuristics->lp;
  Context *context = lp->context;
  if (is_due(lp, &heuristics->diving, context->bounds.solution ? DIVING_SHARE : FIRST_DIVING_SHARE))
    spend(heuristics, &heuristics->diving, dive_from_point);
  else if (searches_near_point(context) && is_due(lp, &heuristics->nearing, NEAR_SHARE))
    spend(heuristics, &heuristics->nearing, search_near_point);
  else if (is_due(lp, &heuristics->rounding, ROUNDING_SHARE))
    spend(heuristics, &heuristics->rounding, round_to_point);
}
