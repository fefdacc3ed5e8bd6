#include "opt/lp/dive.h"

#include "opt/bounds.h"
#include "opt/lp/access.h"

// A variable this close to 1 is rounded along with the chosen one.
#define NEARLY_TRUE 0.9
enum { MOST_CONFLICTS = 20, ROUNDING_PASSES = 10 };

typedef enum { RULE_LARGEST, RULE_PSEUDO_COST, RULE_GUIDED, RULE_NEAREST, RULES } Rule;

static Literal nearest_literal(const Relaxation *relaxation, Variable variable) {
  return literal_of(variable, relaxation->point.data[literal_of(variable, false)] < 0.5);
}

void suggest_point(Optimizer *optimizer) {
  const Relaxation *relaxation = &optimizer->lp.relaxation;
  FOR_EACH (variable, relaxation->variables)
    cdcl_suggest(optimizer->cdcl, nearest_literal(relaxation, *variable), false);
  optimizer->statistics.lp_phases++;
}

// True variables are the choices that most models are about, and imply most of the false ones.
static void order_by_certainty(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  const int8_t *values = cdcl_values(optimizer->cdcl);
  lp->keys.size = 0;
  FOR_EACH (variable, lp->relaxation.variables) {
    const Literal literal = nearest_literal(&lp->relaxation, *variable);
    const double certainty = lp->relaxation.point.data[literal] + (is_negative(literal) ? 0 : 1e-3);
    if (!values[literal])
      VECTOR_PUSH(lp->keys, key_of(descending_rank(certainty), literal));
  }
  sort_keys(&lp->keys);
  cdcl_charge(optimizer->cdcl, lp->relaxation.variables.size + 4 * lp->keys.size);
}

void round_point(Optimizer *optimizer) {
  Cdcl *cdcl = optimizer->cdcl;
  const Keys *order = &optimizer->lp.keys;
  const uint64_t solutions = optimizer->statistics.solutions;
  const uint64_t pass = optimizer->lp.pool.terms + cdcl_variable_count(cdcl);
  const Budget outer = limit_steering(
      optimizer, heuristic_ticks(optimizer) + ROUNDING_PASSES * pass, MOST_CONFLICTS);
  cdcl_settle(cdcl);
  order_by_certainty(optimizer);
  for (size_t next = 0; lp_may_continue(optimizer, UINT64_MAX);) {
    while (next < order->size && cdcl_values(cdcl)[key_item(order->data[next])])
      next++;
    const Literal literal = next < order->size ? key_item(order->data[next]) : cdcl_choose(cdcl);
    if (literal == NO_LITERAL) {
      take_result(optimizer, CDCL_SATISFIABLE);
      break;
    }
    if (!cdcl_decide(cdcl, literal)) {
      cdcl_charge(cdcl, next / 4);
      next = 0;
    }
  }
  cdcl_limit_steering(cdcl, outer);
  optimizer->statistics.lp_roundings += optimizer->statistics.solutions != solutions;
}

// The lower the better.
static double rate(Optimizer *optimizer, Rule rule, Variable variable, Literal *literal) {
  const Relaxation *relaxation = &optimizer->lp.relaxation;
  *literal =
      rule == RULE_LARGEST ? literal_of(variable, false) : nearest_literal(relaxation, variable);
  if (rule == RULE_GUIDED && optimizer->solution && variable < optimizer->encoding.identical)
    *literal = literal_of(variable, !optimizer->solution[variable]);
  if (rule != RULE_PSEUDO_COST)
    return relaxation->point.data[negation(*literal)];
  return (branch_estimate(optimizer, *literal) + 1e-6) /
         (branch_estimate(optimizer, negation(*literal)) + 1e-6);
}

static void take_step(Optimizer *optimizer, Rule rule) {
  const Relaxation *relaxation = &optimizer->lp.relaxation;
  Literal best = NO_LITERAL;
  double best_rate = INFINITY;
  FOR_EACH (column, relaxation->fractional) {
    Literal literal = NO_LITERAL;
    const double found = rate(optimizer, rule, relaxation->variables.data[*column], &literal);
    if (!cdcl_values(optimizer->cdcl)[literal] && found < best_rate) {
      best = literal;
      best_rate = found;
    }
  }
  cdcl_charge(optimizer->cdcl, 4 * relaxation->fractional.size);
  if (best == NO_LITERAL || !cdcl_decide(optimizer->cdcl, best))
    return;
  FOR_EACH (column, relaxation->fractional) {
    const Literal literal = literal_of(relaxation->variables.data[*column], false);
    if (relaxation->point.data[literal] > NEARLY_TRUE && !cdcl_values(optimizer->cdcl)[literal] &&
        !cdcl_decide(optimizer->cdcl, literal))
      return;
  }
}

void dive(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  const uint64_t ticks = heuristic_ticks(optimizer) * 3 / 2;
  const uint64_t limit = ticks_now(optimizer) + ticks;
  const uint64_t last_conflict = conflicts_now(optimizer) + MOST_CONFLICTS;
  const Rule rule = (Rule)(optimizer->statistics.dives++ % RULES);
  const Budget outer = limit_steering(optimizer, ticks, MOST_CONFLICTS);
  take_step(optimizer, rule);
  while (lp_may_continue(optimizer, limit)) {
    const SimplexStatus status = solve_with_rows(optimizer, limit);
    if (duals_refute(optimizer, status)) {
      cdcl_learn_from(optimizer->cdcl, &lp->row);
      cdcl_settle(optimizer->cdcl);
    } else if (status != SIMPLEX_OPTIMAL || !lp->relaxation.fractional.size) {
      break;
    } else if (duals_fix_and_settle(optimizer)) {
      take_step(optimizer, rule);
    }
  }
  cdcl_limit_steering(optimizer->cdcl, outer);
  if (conflicts_now(optimizer) < last_conflict)
    round_point(optimizer);
}
