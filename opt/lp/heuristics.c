#include "opt/lp/heuristics.h"

#include "opt/lp/access.h"
#include "opt/lp/dive.h"
#include "opt/lp/near_point.h"

#define DIVING_SHARE 0.12
#define FIRST_DIVING_SHARE 0.36 // while there is no solution
#define NEAR_SHARE 0.12
#define ROUNDING_SHARE 0.03

// A share grows with the successes, and fades with the calls.
static bool is_due(const Lp *lp, const Effort *effort, double share) {
  const double luck = (1 + 4 * (double)effort->successes) / sqrt(1 + (double)effort->calls / 8);
  return (double)effort->ticks <= share * fmin(luck, 2) * (double)lp->ticks;
}

static void spend(Optimizer *optimizer, Effort *effort, void (*heuristic)(Optimizer *)) {
  const uint64_t start = ticks_now(optimizer);
  const uint64_t solutions = optimizer->statistics.solutions;
  heuristic(optimizer);
  effort->ticks += ticks_now(optimizer) - start + 1;
  effort->calls++;
  effort->successes += optimizer->statistics.solutions != solutions;
}

void seek_early_solution(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  relaxation_save_basis(optimizer);
  if (optimizer->settings.neighbourhoods)
    spend(optimizer, &lp->nearing, search_near_point);
  spend(optimizer, &lp->diving, dive);
  relaxation_restore_basis(optimizer);
}

void seek_solution_if_due(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  if (is_due(lp, &lp->diving, optimizer->solution ? DIVING_SHARE : FIRST_DIVING_SHARE))
    spend(optimizer, &lp->diving, dive);
  else if (optimizer->settings.neighbourhoods && is_due(lp, &lp->nearing, NEAR_SHARE))
    spend(optimizer, &lp->nearing, search_near_point);
  else if (is_due(lp, &lp->rounding, ROUNDING_SHARE))
    spend(optimizer, &lp->rounding, round_point);
}
