#include "opt/local/neighbourhood_search.h"

#include "opt/bounds.h"

#include <math.h>

#define FIRST_SHARE 0.2
#define LARGEST_SHARE 0.95
#define LEAST_RESIZING 0.15
// An arm that always improves gets this many times the ticks of one that never does.
#define FULL_REWARD 20

// A subproblem's first budget is a part of the slice, and some passes over the matrix.
enum { BUDGETS_PER_SLICE = 5, BUDGET_PASSES = 2 };

void neighbourhood_search_release(NeighbourhoodSearch *search) {
  neighbourhood_release(&search->neighbourhood);
  subproblem_release(&search->subproblem);
}

// Arms get ticks in proportion to their recent rewards, and none is starved.
static Arm *choose_arm(NeighbourhoodSearch *search) {
  Arm *best = search->arms;
  for (Arm *arm = search->arms; arm != search->arms + ARMS; arm++)
    if (arm->ticks < best->ticks)
      best = arm;
  return best;
}

// The steps shrink as an arm settles on the size that is solved half of the time.
static void resize(Arm *arm, bool grows) {
  const double factor = 1 + fmax(LEAST_RESIZING, 1 / sqrt((double)++arm->plays));
  const double odds = arm->share / (1 - arm->share) * (grows ? factor : 1 / factor);
  arm->share = fmin(odds / (1 + odds), LARGEST_SHARE);
}

static void play(Optimizer *optimizer) {
  Local *local = &optimizer->local;
  NeighbourhoodSearch *search = &local->neighbourhoods;
  Arm *arm = choose_arm(search);
  const size_t index = (size_t)(arm - search->arms);
  const uint64_t start = ticks_now(optimizer);
  const uint64_t solutions = optimizer->statistics.solutions;
  local_load_incumbent(optimizer);
  neighbourhood_fix(optimizer, (Shape)(index % SHAPES), (Keep)(index / SHAPES), arm->share);
  const bool is_exhausted = subproblem_solve(optimizer, search->budget, false);
  const bool improved = optimizer->statistics.solutions != solutions;
  if (is_exhausted || !improved)
    resize(arm, is_exhausted);
  arm->reward = 0.7 * arm->reward + 0.3 * improved;
  arm->ticks +=
      (uint64_t)((double)(ticks_now(optimizer) - start) / (1 + FULL_REWARD * arm->reward)) + 1;
  search->failures = improved ? 0 : search->failures + 1;
  if (search->failures && search->failures % (2 * (uint64_t)ARMS) == 0)
    search->budget += search->budget / 4;
  optimizer->statistics.neighbourhoods++;
}

void neighbourhood_search_run(Optimizer *optimizer, uint64_t turn_end) {
  NeighbourhoodSearch *search = &optimizer->local.neighbourhoods;
  if (!local_prepare(optimizer))
    return;
  if (!search->budget) {
    search->budget = optimizer->settings.slice_ticks / BUDGETS_PER_SLICE +
                     BUDGET_PASSES * matrix_ticks(&optimizer->local.matrix) + 1;
    for (size_t i = 0; i < ARMS; i++)
      search->arms[i].share = FIRST_SHARE;
  }
  do {
    play(optimizer);
    report_progress(optimizer);
  } while (may_continue(optimizer, turn_end));
}
