#include "opt/engines/lp/simplex/dual/solve.h"

#include "opt/engines/lp/simplex/dual/pivot.h"
#include "opt/engines/lp/simplex/dual/refresh.h"
#include "opt/engines/lp/simplex/dual/sift.h"

// Of the sum of the costs' magnitudes.
#define DERAILED_FACTOR 1e6
enum {
  // A call makes these whatever its budget, so that short turns do not go on starting it.
  LEAST_PIVOTS = 20,
  // Each of these is a stall: so many unstable pivots without a new best value, or so many pivots
  // for each variable.
  MOST_TROUBLES = 30,
  IDLE_PIVOTS_PER_VARIABLE = 10
};

typedef struct {
  double best;
  uint64_t best_at; // in pivots
  uint32_t troubles;
} Progress;

// A tiny pivot can end a solve at a basis that is all but singular. Under other bounds its value is
// then far below any cost, and all that it gives is noise.
static bool is_derailed(const Dual *dual) {
  return !isfinite(dual->vertex.objective) ||
         dual->vertex.objective < -DERAILED_FACTOR * dual->total_cost;
}

static bool has_stalled(const Dual *dual, Progress *progress) {
  if (!is_derailed(dual) && dual->vertex.objective > progress->best + dual->dual_tolerance)
    *progress = (Progress){dual->vertex.objective, dual->pivots, 0};
  return progress->troubles > MOST_TROUBLES ||
         dual->pivots - progress->best_at >
             IDLE_PIVOTS_PER_VARIABLE * (uint64_t)dual_variables(dual);
}

static void start_from_slacks(Dual *dual) {
  for (uint32_t variable = 0; variable < dual_variables(dual); variable++) {
    dual->vertex.is_basic.data[variable] = variable >= dual->columns;
    dual->vertex.weights.data[variable] = 1;
  }
  dual->has_factors = false;
}

// Whether the resting columns, if there are any, are all at the right bounds.
static bool is_confirmed(Dual *dual) {
  return !dual->sifting.resting || dual->sifting.priced_at == dual->pivots;
}

// A row that the priced columns cannot satisfy may need those that rest.
static void wake_all(Dual *dual) { dual->sifting.size = INFINITY; }

SimplexStatus dual_solve(Dual *dual, uint64_t ticks, double cutoff) {
  Progress progress = {-INFINITY, dual->pivots, 0};
  for (bool is_stale = true;;) {
    if ((is_stale || !dual->has_factors) && !dual_refresh(dual))
      return SIMPLEX_PENDING;
    const bool is_spent =
        stop_requested(dual->stop) ||
        (dual_ticks(dual) > ticks && dual->pivots - dual->first_pivot >= LEAST_PIVOTS);
    is_stale = !is_confirmed(dual);
    if (has_stalled(dual, &progress)) {
      start_from_slacks(dual);
      return SIMPLEX_STALLED;
    }
    if (is_derailed(dual)) {
      start_from_slacks(dual);
      progress.troubles += MOST_TROUBLES / 2;
      continue;
    }
    if (is_spent || dual->vertex.objective > cutoff) {
      if (!is_stale)
        return is_spent ? SIMPLEX_PAUSED : SIMPLEX_CUT_OFF;
      continue;
    }
    const PivotResult result = dual_pivot(dual);
    if (result == PIVOT_NEEDLESS && !is_stale)
      return SIMPLEX_OPTIMAL;
    if (result == PIVOT_IMPOSSIBLE && !dual->sifting.resting)
      return SIMPLEX_INFEASIBLE;
    if (result == PIVOT_IMPOSSIBLE)
      wake_all(dual);
    dual->sifted_pivots += result == PIVOT_MADE && dual->sifting.resting;
    progress.troubles += result == PIVOT_UNSTABLE;
    dual->has_factors = result != PIVOT_UNSTABLE && !factor_is_worn(&dual->factor);
    is_stale = result != PIVOT_MADE || sifting_is_due(dual);
  }
}

#define COPY_VECTOR(copy, vector)                                                                  \
  (VECTOR_RESERVE(copy, (vector).size), (copy).size = (vector).size,                               \
   memcpy((copy).data, (vector).data, (vector).size * sizeof *(vector).data))

static void copy_vertex(Dual *dual, Vertex *copy, const Vertex *vertex) {
  COPY_VECTOR(copy->values, vertex->values);
  COPY_VECTOR(copy->reduced_costs, vertex->reduced_costs);
  COPY_VECTOR(copy->weights, vertex->weights);
  COPY_VECTOR(copy->sides, vertex->sides);
  COPY_VECTOR(copy->is_basic, vertex->is_basic);
  copy->objective = vertex->objective;
  count_operations(dual, dual_variables(dual));
}

// Returns the rise of the value with that bound changed, and takes all back.
static double try_bound(Dual *dual, const SimplexTrials *trials, uint32_t column, double *bound,
                        double value) {
  Factor *factor = &dual->factor;
  const uint32_t updates = factor_updates(factor);
  const uint64_t wear = factor->updating_operations;
  const uint64_t pivots = dual->pivots;
  const double old = *bound;
  *bound = value;
  list_if_infeasible(dual, column);
  PivotResult result = PIVOT_MADE;
  for (int i = 0; i < trials->iterations && result == PIVOT_MADE &&
                  factor_updates(factor) < MOST_UPDATES && dual->vertex.objective <= trials->cutoff;
       i++)
    result = dual_pivot(dual);
  const double rise = result == PIVOT_IMPOSSIBLE || dual->vertex.objective > trials->cutoff
                          ? INFINITY
                          : dual->vertex.objective - dual->saved.objective;
  *bound = old;
  clear_infeasible(dual);
  copy_vertex(dual, &dual->vertex, &dual->saved);
  factor_undo(factor, updates);
  factor->updating_operations = wear;
  dual->pivots = pivots;
  return rise;
}

void dual_try_branches(Dual *dual, const SimplexTrials *trials) {
  assert(dual->is_optimal);
  copy_vertex(dual, &dual->saved, &dual->vertex);
  for (int i = 0; i < trials->count; i++) {
    const uint32_t column = (uint32_t)trials->columns[i];
    const bool is_basic = dual->vertex.is_basic.data[column];
    trials->down[i] =
        is_basic ? try_bound(dual, trials, column, &dual->upper.data[column], trials->down[i]) : 0;
    trials->up[i] =
        is_basic ? try_bound(dual, trials, column, &dual->lower.data[column], trials->up[i]) : 0;
  }
}
