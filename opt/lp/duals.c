#include "opt/lp/duals.h"

#include "opt/bounds.h"
#include "opt/lp/access.h"

// Rounding the multipliers may lose about one unit of the goal over this.
#define PRECISION 1e5

// Leaves in lp.weights what each row gets of the solver's, and returns the magnitude of the sum.
static double unscale(Lp *lp, const double *duals, double factor, double *coarseness) {
  double magnitude = 0;
  lp->weights.size = 0;
  for (size_t i = 0; i < lp->relaxation.rows.size; i++) {
    const PoolRow *row = solver_row(lp, i);
    const double dual = duals[i] * factor;
    if (!(fabs(duals[i]) > 1e-11 && isfinite(dual)) || (dual < 0 && !row->other_half))
      continue;
    const uint32_t index = dual < 0 ? row->other_half - 1 : lp->relaxation.rows.data[i];
    const double total = (double)lp->pool.rows.data[index].total;
    VECTOR_PUSH(lp->weights, (Weight){fabs(dual) * row->scale, index});
    magnitude += fabs(dual) * row->scale * total;
    *coarseness += total;
  }
  return magnitude;
}

static void add_weighted_rows(Optimizer *optimizer, double scale) {
  Lp *lp = &optimizer->lp;
  Derivation *steps = begin_row(optimizer)->steps;
  FOR_EACH (weight, lp->weights) {
    const PoolRow *row = &lp->pool.rows.data[weight->row];
    const int64_t multiplier = llround(weight->value * scale);
    if (!multiplier)
      continue;
    combination_add(&lp->sum, &row->row, multiplier);
    derive_add(steps, row->proof, integer_of(multiplier));
    cdcl_charge(optimizer->cdcl, 4 + row->row.terms.size / 2);
  }
}

// Sums the rows by the duals, and returns the goal's multiplier, or 0 if none would fit.
static int64_t sum_by_duals(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  double coarseness = 1;
  const double magnitude = unscale(lp, simplex_state(lp->relaxation.simplex).duals,
                                   1 / lp->relaxation.cost_scale, &coarseness);
  const double scale = floor(fmin(PRECISION * coarseness,
                                  COMBINATION_ROOM / 2 / (magnitude + (double)lp->goal.total + 1)));
  if (!(scale >= 1))
    return 0;
  add_weighted_rows(optimizer, scale);
  return (int64_t)scale;
}

static void add_goal(Optimizer *optimizer, int64_t multiplier) {
  Lp *lp = &optimizer->lp;
  combination_add(&lp->sum, &lp->goal.row, multiplier);
  derive_add(lp->row.steps, lp->goal.proof, integer_of(multiplier));
}

// Returns the slack.
static int64_t finish_sum(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  combination_to_row(&lp->sum, &lp->row);
  cdcl_charge(optimizer->cdcl, 2 * lp->row.terms.size);
  cdcl_reduce_row(optimizer->cdcl, &lp->row);
  return (int64_t)row_slack(&lp->row);
}

static bool sum_with_goal(Optimizer *optimizer, int64_t *slack) {
  const int64_t multiplier = optimizer->lp.goal.has_limit ? sum_by_duals(optimizer) : 0;
  if (!multiplier)
    return false;
  add_goal(optimizer, multiplier);
  *slack = finish_sum(optimizer);
  return true;
}

static bool refute_by_ray(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  VECTOR_EXTEND(lp->reals, lp->relaxation.rows.size);
  if (!simplex_ray(lp->relaxation.simplex, lp->reals.data))
    return false;
  for (int sign = -1; sign <= 1; sign += 2) {
    double coarseness = 0;
    const double magnitude = unscale(lp, lp->reals.data, sign, &coarseness);
    if (!(magnitude > 0 && isfinite(magnitude)))
      continue;
    add_weighted_rows(optimizer, fmin(COMBINATION_ROOM / 2, 1e10 * coarseness) / magnitude);
    if (finish_sum(optimizer) < 0)
      return true;
  }
  return false;
}

bool duals_refute(Optimizer *optimizer, SimplexStatus status) {
  const Lp *lp = &optimizer->lp;
  const bool is_above = lp->goal.has_limit && lp->relaxation.value > (double)lp->goal.limit;
  if (status == SIMPLEX_BROKEN || status == SIMPLEX_STALLED || status == SIMPLEX_PENDING ||
      (!is_above && (status == SIMPLEX_OPTIMAL || status == SIMPLEX_PAUSED)))
    return false;
  int64_t slack = 0;
  if (status == SIMPLEX_INFEASIBLE && refute_by_ray(optimizer))
    optimizer->statistics.lp_rays++;
  else if (sum_with_goal(optimizer, &slack) && slack < 0)
    optimizer->statistics.lp_bound_conflicts++;
  else {
    optimizer->statistics.lp_unconfirmed += status != SIMPLEX_OPTIMAL && status != SIMPLEX_PAUSED;
    return false;
  }
  return true;
}

static bool reduced_costs_fix(const Lp *lp) {
  const Relaxation *relaxation = &lp->relaxation;
  const double *reduced_costs = simplex_state(relaxation->simplex).reduced_costs;
  const double gap = ((double)lp->goal.limit - relaxation->value + 0.1) * relaxation->cost_scale;
  for (size_t column = 0; column < relaxation->variables.size; column++)
    if (!relaxation->fixings.data[column] && fabs(reduced_costs[column]) > gap)
      return true;
  return false;
}

void duals_fix(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  int64_t slack = 0;
  if (!lp->goal.has_limit || !reduced_costs_fix(lp) || !sum_with_goal(optimizer, &slack) ||
      slack < 0)
    return;
  const int8_t *values = cdcl_values(optimizer->cdcl);
  FOR_EACH (term, lp->row.terms)
    if (values[term->literal] > 0 || (!values[term->literal] && term->coefficient <= slack))
      row_weaken(&lp->row, term);
  const size_t assigned = cdcl_assigned_count(optimizer->cdcl);
  cdcl_imply_by(optimizer->cdcl, &lp->row);
  optimizer->statistics.lp_fixings += cdcl_assigned_count(optimizer->cdcl) != assigned;
}

bool duals_fix_and_settle(Optimizer *optimizer) {
  const Relaxation *relaxation = &optimizer->lp.relaxation;
  const uint64_t conflicts = conflicts_now(optimizer);
  const uint32_t depth = cdcl_depth(optimizer->cdcl);
  duals_fix(optimizer);
  cdcl_settle(optimizer->cdcl);
  bool stands = conflicts_now(optimizer) == conflicts && cdcl_depth(optimizer->cdcl) == depth;
  FOR_EACH (column, relaxation->fractional)
    stands &= !cdcl_values(optimizer->cdcl)[literal_of(relaxation->variables.data[*column], false)];
  return stands;
}

// What the costs leave of the kept sum is cancelled by literals, and by units where they are fixed.
static double raise_lower_by_root(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  const int64_t multiplier = lp->root.goal_multiplier;
  const int8_t *values = cdcl_values(optimizer->cdcl);
  Row *row = begin_row(optimizer);
  combination_add(&lp->sum, &lp->root.row, 1);
  FOR_EACH (cost, lp->goal.costs)
    combination_add_term(&lp->sum, -multiplier * cost->coefficient, cost->literal);
  combination_to_row(&lp->sum, row);
  int64_t scaled = row->degree;
  FOR_EACH (term, row->terms)
    scaled -= values[term->literal] < 0 ? 0 : term->coefficient;
  const Integer lower = integer_of(divide_up(max64(scaled, 0), multiplier));
  const double bound = (double)scaled / (double)multiplier;
  if (!lp->goal.is_objective || !integer_less(optimizer->lower, lower))
    return bound;
  if (row->steps) {
    derive_add(row->steps, lp->root.proof, integer_of(1));
    FOR_EACH (term, row->terms)
      if (values[term->literal] < 0)
        derive_add(row->steps, cdcl_prove_fixed(optimizer->cdcl, negation(term->literal)),
                   integer_of(term->coefficient));
      else
        derive_lower(row->steps, term->literal, integer_of(term->coefficient));
    derive_divide(row->steps, integer_of(multiplier));
    certify_lower(optimizer, derive_finish(row->steps), lower);
  }
  raise_lower(optimizer, lower);
  optimizer->statistics.lp_bounds++;
  return bound;
}

double duals_keep_root(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  const int64_t multiplier = lp->goal.costs.size ? sum_by_duals(optimizer) : 0;
  if (!multiplier)
    return 0;
  combination_to_row(&lp->sum, &lp->root.row);
  cdcl_forget(optimizer->cdcl, lp->root.proof);
  lp->root.proof = derive_finish(lp->row.steps);
  lp->root.goal_multiplier = multiplier;
  return raise_lower_by_root(optimizer);
}

void duals_enforce_root(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  if (!lp->root.goal_multiplier || !lp->goal.has_limit || optimizer->finished)
    return;
  cdcl_begin_steering(optimizer->cdcl, &lp->no_assumptions);
  Row *row = begin_row(optimizer);
  combination_add(&lp->sum, &lp->root.row, 1);
  derive_add(row->steps, lp->root.proof, integer_of(1));
  add_goal(optimizer, lp->root.goal_multiplier);
  finish_sum(optimizer);
  if (row->degree <= 0)
    return;
  row_saturate(row);
  int64_t largest = 1;
  FOR_EACH (term, row->terms)
    largest = max64(largest, term->coefficient);
  row_divide(row, divide_up(largest, INT32_MAX));
  if (row->degree <= 0)
    return;
  Inequality *inequality = &optimizer->inequality;
  FOR_EACH (term, row->terms)
    if (term->coefficient)
      inequality_add(inequality, integer_of(term->coefficient), term->literal);
  inequality->degree = integer_of(row->degree);
  inequality->proof = derive_finish(row->steps);
  cdcl_charge(optimizer->cdcl, 20 * row->terms.size);
  cdcl_replace_bound(optimizer->cdcl, &lp->root.handle, inequality, GROUP_BOUNDS);
}
