#include "opt/engines/lp/primal/dive.h"

#include "opt/engines/lp/primal/spelling.h"
#include "opt/engines/lp/relaxation/access.h"

// A variable this close to 1 is rounded along with the chosen one, which saves a solve.
#define NEARLY_TRUE 0.9
enum {
  // After these the point no longer guides, and it is a search like any other.
  MOST_CONFLICTS = 20,
  // Over the rows, so that rounding can reach a full assignment on a large model.
  ROUNDING_PASSES = 10,
  // A dive aims to end in this part of its remaining ticks, as rounding makes new fractions.
  HASTE = 4
};

typedef enum { RULE_LARGEST, RULE_PSEUDO_COST, RULE_GUIDED, RULE_NEAREST, RULES } Rule;

// The one that is nearer to being rounded up.
static Literal nearest_literal(const Lp *lp, Variable variable) {
  return literal_of(variable, distance_up(lp, literal_of(variable, true)) < 0.5);
}

void suggest_point(Lp *lp) {
  const Relaxation *relaxation = &lp->relaxation;
  for (size_t column = 0; column < relaxation->binaries; column++)
    cdcl_suggest(lp->context->cdcl, nearest_literal(lp, relaxation->variables.data[column]), false);
  spell_point(lp);
  FOR_EACH (bit, lp->integers.groups.bits)
    cdcl_suggest(lp->context->cdcl, nearest_literal(lp, bit->variable), false);
  lp->counters->phases++;
}

// True variables are the choices that most models are about, and imply most of the false ones.
static void order_by_certainty(Lp *lp) {
  Context *context = lp->context;
  const int8_t *values = cdcl_values(context->cdcl);
  lp->keys.size = 0;
  for (size_t column = 0; column < lp->relaxation.binaries; column++) {
    const Literal literal = nearest_literal(lp, lp->relaxation.variables.data[column]);
    const double certainty = lp->relaxation.point.data[literal] + (is_negative(literal) ? 0 : 1e-3);
    if (!values[literal])
      VECTOR_PUSH(lp->keys, key_of(descending_rank(certainty), literal));
  }
  sort_keys(&lp->keys);
  cdcl_charge(context->cdcl, lp->relaxation.variables.size + 4 * lp->keys.size);
}

// The integers follow, the whole ones first, and each from its highest bit.
static void order_bits(Lp *lp) {
  const LpIntegers *integers = &lp->integers;
  for (int is_fractional = 0; is_fractional <= 1; is_fractional++) {
    for (Variable variable = integers->first; variable < variable_count(integers); variable++) {
      const Group group = bits_of(integers, literal_of(variable, false));
      if ((distance_up(lp, literal_of(variable, false)) > 0) == is_fractional)
        for (size_t i = group.size; i--;)
          VECTOR_PUSH(lp->keys, key_of(0, nearest_literal(lp, group.bits[i].variable)));
    }
  }
}

void round_point(Lp *lp) {
  Context *context = lp->context;
  Cdcl *cdcl = context->cdcl;
  const Keys *order = &lp->keys;
  const uint64_t solutions = context->statistics.solutions;
  spell_point(lp);
  if (lp->integers.all.size && !lp->relaxation.fractional.size && offer_point(lp))
    return;
  const uint64_t pass = lp->pool.terms + cdcl_variable_count(cdcl);
  const Budget outer =
      limit_steering(lp, heuristic_ticks(lp) + ROUNDING_PASSES * pass, MOST_CONFLICTS);
  cdcl_settle(cdcl);
  order_by_certainty(lp);
  order_bits(lp);
  for (size_t next = 0; lp_may_continue(lp, UINT64_MAX);) {
    while (next < order->size && cdcl_values(cdcl)[key_item(order->data[next])])
      next++;
    const Literal literal = next < order->size ? key_item(order->data[next]) : cdcl_choose(cdcl);
    if (literal == NO_LITERAL) {
      take_result(context, CDCL_SATISFIABLE);
      break;
    }
    if (!cdcl_decide(cdcl, literal)) {
      cdcl_charge(cdcl, next / 4);
      next = 0;
    }
  }
  cdcl_limit_steering(cdcl, outer);
  lp->counters->roundings += context->statistics.solutions != solutions;
}

// The lower the better.
static double rate(Lp *lp, Rule rule, Variable variable, Literal *literal) {
  Context *context = lp->context;
  *literal = rule == RULE_LARGEST ? literal_of(variable, false) : nearest_literal(lp, variable);
  if (rule == RULE_GUIDED && context->bounds.solution && variable < context->encoding.identical)
    *literal = literal_of(variable, !context->bounds.solution[variable]);
  if (rule != RULE_PSEUDO_COST)
    return distance_up(lp, *literal);
  return (branch_estimate(lp, *literal) + 1e-6) / (branch_estimate(lp, negation(*literal)) + 1e-6);
}

static bool is_open(const Lp *lp, Literal literal) {
  return is_integer(&lp->integers, literal) || !cdcl_values(lp->context->cdcl)[literal];
}

// An integer is fixed, as a bound would need a new variable.
static bool round_up(Lp *lp, Literal literal) {
  return is_integer(&lp->integers, literal)
             ? decide_value(lp, literal, (int64_t)ceil(lp->relaxation.point.data[literal]))
             : cdcl_decide(lp->context->cdcl, literal);
}

// The choices of a large network lie far apart, and one solve for each would take too long. So the
// best of them are rounded together.
static void round_batch(Lp *lp, Rule rule, size_t count) {
  const Relaxation *relaxation = &lp->relaxation;
  lp->keys.size = 0;
  FOR_EACH (column, relaxation->fractional) {
    Literal literal = NO_LITERAL;
    const double found = rate(lp, rule, relaxation->variables.data[*column], &literal);
    VECTOR_PUSH(lp->keys, key_of(~descending_rank(found), literal));
  }
  sort_keys(&lp->keys);
  cdcl_charge(lp->context->cdcl, 8 * lp->keys.size);
  for (size_t k = 0; k < count; k++)
    if (is_open(lp, key_item(lp->keys.data[k])) && !round_up(lp, key_item(lp->keys.data[k])))
      return;
}

// With integers it rounds at least that share of the fractional columns.
static void take_step(Lp *lp, Rule rule, double share) {
  Context *context = lp->context;
  const Relaxation *relaxation = &lp->relaxation;
  Literal best = NO_LITERAL;
  double best_rate = INFINITY;
  FOR_EACH (column, relaxation->fractional) {
    Literal literal = NO_LITERAL;
    const double found = rate(lp, rule, relaxation->variables.data[*column], &literal);
    if (is_open(lp, literal) && found < best_rate) {
      best = literal;
      best_rate = found;
    }
  }
  cdcl_charge(context->cdcl, 4 * relaxation->fractional.size);
  if (best == NO_LITERAL || !round_up(lp, best))
    return;
  FOR_EACH (column, relaxation->fractional) {
    const Literal literal = literal_of(relaxation->variables.data[*column], false);
    if (!is_integer(&lp->integers, literal) && relaxation->point.data[literal] > NEARLY_TRUE &&
        !cdcl_values(context->cdcl)[literal] && !cdcl_decide(context->cdcl, literal))
      return;
  }
  const size_t count = (size_t)(share * (double)relaxation->fractional.size);
  if (count > 1)
    round_batch(lp, rule, count);
}

// So that steps as long as the last end the dive in time.
static double share_to_round(uint64_t step, uint64_t left) {
  return fmin(HASTE * (double)step / ((double)left + 1), 1);
}

void dive(Lp *lp) {
  Context *context = lp->context;
  const uint64_t planned = heuristic_ticks(lp) * 3 / 2, aim = ticks_now(context) + planned;
  // A point that is nearly whole says little about the bits, so it is worth finishing.
  const uint64_t ticks = lp->integers.all.size ? planned * 3 / 2 : planned;
  const uint64_t limit = ticks_now(context) + ticks;
  const uint64_t last_conflict = conflicts_now(context) + MOST_CONFLICTS;
  const Rule rule = (Rule)(lp->counters->dives++ % RULES);
  const Budget outer = limit_steering(lp, ticks, MOST_CONFLICTS);
  take_step(lp, rule, 0);
  while (lp_may_continue(lp, limit)) {
    const uint64_t start = ticks_now(context);
    const SimplexStatus status = solve_with_rows(lp, limit);
    if (duals_refute(lp, status)) {
      cdcl_learn_from(context->cdcl, &lp->row);
      cdcl_settle(context->cdcl);
    } else if (status != SIMPLEX_OPTIMAL || !lp->relaxation.fractional.size) {
      break;
    } else if (duals_fix_and_settle(lp)) {
      take_step(lp, rule,
                share_to_round(ticks_now(context) - start, aim > start ? aim - start : 0));
    }
  }
  cdcl_limit_steering(context->cdcl, outer);
  if (conflicts_now(context) < last_conflict)
    round_point(lp);
}
