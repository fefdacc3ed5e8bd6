#include "opt/engines/lp/relaxation/duals.h"

#include "opt/engines/lp/relaxation/access.h"
#include "opt/engines/lp/relaxation/tighten.h"
#include "opt/problem/primal/primal.h"

// Rounding the multipliers may lose about one unit of the goal over this.
#define PRECISION 1e5

// Leaves in lp->weights what each row gets of the solver's, and returns the magnitude of the sum.
static double unscale(Lp *lp, const double *duals, double factor, double *coarseness) {
  double magnitude = 0;
  lp->weights.size = 0;
  for (size_t i = 0; i < lp->relaxation.rows.size; i++) {
    const PoolRow *row = solver_row(lp, i);
    const double dual = duals[i] * factor;
    if (!(fabs(duals[i]) > 1e-11 && isfinite(dual)) || (dual < 0 && !row->other_half))
      continue;
    const uint32_t index = dual < 0 ? row->other_half - 1 : lp->relaxation.rows.data[i];
    const PoolRow *half = &lp->pool.rows.data[index];
    VECTOR_PUSH(lp->weights, (Weight){fabs(dual) * row->scale, index});
    magnitude += fabs(dual) * row->scale * pool_row_magnitude(half);
    *coarseness += pool_row_magnitude(half);
  }
  return magnitude;
}

static void add_weighted_rows(Lp *lp, double scale) {
  Derivation *steps = begin_row(lp)->steps;
  FOR_EACH (weight, lp->weights) {
    const PoolRow *row = &lp->pool.rows.data[weight->row];
    const int64_t multiplier = llround(weight->value * scale);
    if (!multiplier)
      continue;
    assert(multiplier > 0);
    combination_add(&lp->sum, &row->row, multiplier);
    derive_add(steps, row->proof, integer_of(multiplier));
    cdcl_charge(lp->context->cdcl, 4 + row->row.terms.size / 2);
  }
}

// Sums the rows by the duals, and returns the goal's multiplier, or 0 if none would fit.
static int64_t sum_by_duals(Lp *lp) {
  double coarseness = 1;
  const double magnitude = unscale(lp, simplex_state(lp->relaxation.simplex).duals,
                                   1 / lp->relaxation.cost_scale, &coarseness);
  const double scale =
      floor(fmin(PRECISION * coarseness,
                 COMBINATION_ROOM / 2 / (magnitude + (double)lp->goal.free_total + 1)));
  if (!(scale >= 1))
    return 0;
  add_weighted_rows(lp, scale);
  return (int64_t)scale;
}

static void add_goal(Lp *lp, int64_t multiplier) {
  assert(goal_can_bind(&lp->goal) && multiplier > 0);
  combination_add(&lp->sum, &lp->goal.row, multiplier);
  derive_add(lp->row.steps, lp->goal.proof, integer_of(multiplier));
}

static void take_sum(Lp *lp) {
  combination_to_row(&lp->sum, &lp->row);
  cdcl_charge(lp->context->cdcl, 2 * lp->row.terms.size);
}

// Leaves it as a row of the CDCL core, and returns the slack.
static int64_t finish_sum(Lp *lp, bool has_goal) {
  take_sum(lp);
  spell_row(lp, &lp->row, false);
  if (has_goal)
    goal_guard_row(lp, &lp->row);
  cdcl_reduce_row(lp->context->cdcl, &lp->row);
  return (int64_t)row_slack(&lp->row);
}

static bool sum_with_goal(Lp *lp, int64_t *slack) {
  const int64_t multiplier = goal_can_bind(&lp->goal) ? sum_by_duals(lp) : 0;
  if (!multiplier)
    return false;
  add_goal(lp, multiplier);
  *slack = finish_sum(lp, true);
  return true;
}

static bool refute_by_ray(Lp *lp) {
  VECTOR_EXTEND(lp->reals, lp->relaxation.rows.size);
  if (!SIMPLEX_CALL(lp->relaxation.simplex, ray, lp->reals.data))
    return false;
  for (int sign = -1; sign <= 1; sign += 2) {
    double coarseness = 0;
    const double magnitude = unscale(lp, lp->reals.data, sign, &coarseness);
    if (!(magnitude > 0 && isfinite(magnitude)))
      continue;
    add_weighted_rows(lp, fmin(COMBINATION_ROOM / 2, 1e10 * coarseness) / magnitude);
    if (finish_sum(lp, false) < 0)
      return true;
  }
  return false;
}

bool duals_refute(Lp *lp, SimplexStatus status) {
  const bool is_above = lp->goal.has_limit && lp->relaxation.value > (double)lp->goal.limit;
  if (status == SIMPLEX_BROKEN || status == SIMPLEX_STALLED || status == SIMPLEX_PENDING ||
      (!is_above && (status == SIMPLEX_OPTIMAL || status == SIMPLEX_PAUSED)))
    return false;
  int64_t slack = 0;
  if (lp->integers.crossed != NO_LITERAL) {
    refute_crossed(lp);
    cdcl_reduce_row(lp->context->cdcl, &lp->row);
    lp->counters->rays++;
  } else if (status == SIMPLEX_INFEASIBLE && refute_by_ray(lp))
    lp->counters->rays++;
  else if (sum_with_goal(lp, &slack) && slack < 0)
    lp->counters->bound_conflicts++;
  else {
    TRACE("lp", "status %d at value %.12g is not confirmed", (int)status, lp->relaxation.value);
    lp->counters->unconfirmed += status != SIMPLEX_OPTIMAL && status != SIMPLEX_PAUSED;
    return false;
  }
  return true;
}

static bool reduced_costs_fix(const Lp *lp) {
  const Relaxation *relaxation = &lp->relaxation;
  const double *reduced_costs = simplex_state(relaxation->simplex).reduced_costs;
  const double gap = ((double)lp->goal.limit - relaxation->value + 0.1) * relaxation->cost_scale;
  for (size_t column = 0; column < relaxation->binaries; column++)
    if (!relaxation->fixings.data[column] && fabs(reduced_costs[column]) > gap)
      return true;
  return false;
}

void duals_fix(Lp *lp) {
  Context *context = lp->context;
  int64_t slack = 0;
  if (!lp->goal.has_limit || !reduced_costs_fix(lp) || !sum_with_goal(lp, &slack) || slack < 0)
    return;
  const int8_t *values = cdcl_values(context->cdcl);
  FOR_EACH (term, lp->row.terms)
    if (values[term->literal] > 0 || (!values[term->literal] && term->coefficient <= slack))
      row_weaken(&lp->row, term);
  const size_t assigned = cdcl_assigned_count(context->cdcl);
  cdcl_imply_by(context->cdcl, &lp->row);
  lp->counters->fixings += cdcl_assigned_count(context->cdcl) != assigned;
}

bool duals_fix_and_settle(Lp *lp) {
  Context *context = lp->context;
  const Relaxation *relaxation = &lp->relaxation;
  const uint64_t conflicts = conflicts_now(context);
  const uint32_t depth = cdcl_depth(context->cdcl);
  duals_fix(lp);
  cdcl_settle(context->cdcl);
  bool stands = conflicts_now(context) == conflicts && cdcl_depth(context->cdcl) == depth;
  FOR_EACH (column, relaxation->fractional)
    stands &= (size_t)*column >= relaxation->binaries ||
              !cdcl_values(context->cdcl)[literal_of(relaxation->variables.data[*column], false)];
  return stands;
}

static void derive_fixed_costs(Lp *lp, Derivation *steps) {
  Cdcl *cdcl = lp->context->cdcl;
  FOR_EACH (cost, lp->goal.fixed_costs)
    if (cdcl_values(cdcl)[cost->literal] > 0)
      derive_add(steps, cdcl_prove_fixed(cdcl, cost->literal), integer_of(cost->coefficient));
    else
      derive_add_literal(steps, cost->literal, integer_of(cost->coefficient));
}

// Leaves in lp->row what the costs leave of the sum. Returns the multiple of the free costs that
// the sum demands under the trail.
static int64_t take_off_costs(Lp *lp, int64_t multiplier) {
  const int8_t *values = cdcl_values(lp->context->cdcl);
  Row *row = &lp->row;
  FOR_EACH (cost, lp->goal.costs)
    combination_add_term(&lp->sum, -multiplier * cost->coefficient, cost->literal);
  take_sum(lp);
  spell_row(lp, row, false);
  int64_t scaled = row->degree + multiplier * goal_constant(lp);
  FOR_EACH (term, row->terms)
    scaled -= values[term->literal] < 0 ? 0 : term->coefficient;
  return scaled;
}

static int64_t whole_bound(const Lp *lp, int64_t scaled, int64_t multiplier) {
  return divide_up(max64(scaled, 0), multiplier) + lp->goal.paid;
}

int64_t duals_bound(Lp *lp, int64_t *multiplier) {
  *multiplier = sum_by_duals(lp);
  const int64_t scaled = *multiplier ? take_off_costs(lp, *multiplier) : 0;
  return scaled > 0 ? whole_bound(lp, scaled, *multiplier) : 0;
}

// What the costs leave of the kept sum is cancelled by literals, and by units where they are fixed.
static double raise_lower_by_root(Lp *lp) {
  Context *context = lp->context;
  const int64_t multiplier = lp->root.goal_multiplier;
  const int8_t *values = cdcl_values(context->cdcl);
  Row *row = begin_row(lp);
  combination_add(&lp->sum, &lp->root.row, 1);
  const int64_t scaled = take_off_costs(lp, multiplier);
  const Integer lower = integer_of(whole_bound(lp, scaled, multiplier));
  const double bound = (double)scaled / (double)multiplier + (double)lp->goal.paid;
  if (!lp->goal.is_objective || scaled <= 0 || !integer_less(context->bounds.lower, lower))
    return bound;
  if (row->steps) {
    derive_add(row->steps, lp->root.proof, integer_of(1));
    FOR_EACH (term, row->terms)
      if (values[term->literal] < 0)
        derive_add(row->steps, cdcl_prove_fixed(context->cdcl, negation(term->literal)),
                   integer_of(term->coefficient));
      else
        derive_lower(row->steps, term->literal, integer_of(term->coefficient));
    derive_divide(row->steps, integer_of(multiplier));
    derive_fixed_costs(lp, row->steps);
  }
  raise_lower(context, lower, derive_finish(row->steps));
  lp->counters->bounds++;
  return bound;
}

// For the neighbourhoods of the incumbent.
static void publish_reduced_costs(const Lp *lp) {
  const Context *context = lp->context;
  Primal *primal = context->primal;
  if (!primal->is_built || !context->settings.neighbourhoods || lp->integers.all.size)
    return;
  const double *reduced_costs = simplex_state(lp->relaxation.simplex).reduced_costs;
  VECTOR_EXTEND(primal->reduced_costs, primal->matrix.variables);
  for (Variable variable = 0; variable < primal->matrix.model_variables; variable++) {
    const Variable inner = variable_of(encoded(&context->encoding, literal_of(variable, false)));
    const uint32_t column = lp->relaxation.columns.data[inner];
    primal->reduced_costs.data[variable] = column ? (float)reduced_costs[column - 1] : 0;
  }
}

double duals_keep_root(Lp *lp) {
  assert(!cdcl_depth(lp->context->cdcl));
  const int64_t multiplier = lp->goal.costs.size ? sum_by_duals(lp) : 0;
  if (!multiplier)
    return 0;
  publish_reduced_costs(lp);
  combination_to_row(&lp->sum, &lp->root.row);
  cdcl_forget(lp->context->cdcl, lp->root.proof);
  lp->root.proof = derive_finish(lp->row.steps);
  lp->root.goal_multiplier = multiplier;
  return raise_lower_by_root(lp);
}

void duals_sum_root(Lp *lp) {
  Row *row = begin_row(lp);
  combination_add(&lp->sum, &lp->root.row, 1);
  derive_add(row->steps, lp->root.proof, integer_of(1));
  add_goal(lp, lp->root.goal_multiplier);
  take_sum(lp);
}

void duals_enforce_root(Lp *lp) {
  Context *context = lp->context;
  if (!lp->root.goal_multiplier || !goal_can_bind(&lp->goal) || context->bounds.finished)
    return;
  cdcl_begin_steering(context->cdcl, &lp->no_assumptions);
  Row *row = &lp->row;
  duals_sum_root(lp);
  if (lp->integers.all.size) {
    lp->integers.may_tighten |=
        !goal_is_guarded(lp) && (tightens_much(lp, row) || tightens_much(lp, &lp->goal.row));
    integers_follow(lp);
    spell_row(lp, row, true);
  }
  goal_guard_row(lp, row);
  cdcl_reduce_row(context->cdcl, row);
  if (row->degree <= 0)
    return;
  row_saturate(row);
  int64_t largest = 1;
  FOR_EACH (term, row->terms)
    largest = max64(largest, term->coefficient);
  row_divide(row, divide_up(largest, INT32_MAX));
  if (row->degree <= 0)
    return;
  Inequality *inequality = &context->inequality;
  FOR_EACH (term, row->terms)
    if (term->coefficient)
      inequality_add(inequality, integer_of(term->coefficient), term->literal);
  inequality->degree = integer_of(row->degree);
  inequality->proof = derive_finish(row->steps);
  cdcl_charge(context->cdcl, 20 * row->terms.size);
  cdcl_replace_bound(context->cdcl, &lp->root.handle, inequality, GROUP_BOUNDS);
}

void duals_withdraw_root(Lp *lp) {
  cdcl_withdraw(lp->context->cdcl, lp->root.handle);
  lp->enforced_limit = -1;
}
