// Cuts from single weighted rows: mixed-integer rounding after Marchand and Wolsey, and covers,
// which the same rounding lifts.
#include "opt/lp/access.h"

enum { MOST_DIVISORS = 8, MOST_HALVINGS = 3, MOST_FLIPS = 12 };

typedef struct {
  int64_t divisor;
  double depth;
} Choice;

static void consider(Optimizer *optimizer, Choice *best, int64_t divisor) {
  const double depth =
      divisor > 1 && divisor != best->divisor ? rounding_depth(optimizer, divisor) : 0;
  if (depth > best->depth + 1e-9)
    *best = (Choice){divisor, depth};
}

static bool is_fractional(const Lp *lp, const Term *item) {
  return fractionality(&lp->relaxation, variable_of(item->literal)) > 0;
}

static Choice choose_divisor(Optimizer *optimizer) {
  const Lp *lp = &optimizer->lp;
  Choice best = {0};
  int64_t largest = 0;
  int tried = 0;
  FOR_EACH (item, lp->equation.items.terms) {
    largest = max64(largest, item->coefficient);
    if (is_fractional(lp, item) && tried++ < MOST_DIVISORS)
      consider(optimizer, &best, llabs(item->coefficient));
  }
  consider(optimizer, &best, largest);
  const int64_t divisor = best.divisor;
  for (int halvings = 1; halvings <= MOST_HALVINGS; halvings++)
    consider(optimizer, &best, divisor >> halvings);
  return best;
}

static bool round_row(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  Choice best = choose_divisor(optimizer);
  int tried = 0;
  FOR_EACH (item, lp->equation.items.terms) {
    if (!best.divisor || !is_fractional(lp, item) || tried++ >= MOST_FLIPS)
      continue;
    equation_flip(&lp->equation, item);
    const double depth = rounding_depth(optimizer, best.divisor);
    if (depth > best.depth)
      best.depth = depth;
    else
      equation_flip(&lp->equation, item);
  }
  return best.divisor && rounding_cut(optimizer, best.divisor);
}

// A cover is a set of the row's literals that cannot all be false. Its literals become the items,
// and the negations of the others.
static bool choose_cover(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  Equation *equation = &lp->equation;
  Keys *order = &lp->separation.order;
  order->size = 0;
  for (uint32_t i = 0; i < equation->items.terms.size; i++) {
    Term *item = &equation->items.terms.data[i];
    if (item->coefficient > 0)
      equation_flip(equation, item);
    const double falsity = lp->relaxation.point.data[item->literal];
    if (falsity > 0)
      VECTOR_PUSH(*order, key_of(descending_rank(falsity), i));
  }
  sort_keys(order);
  size_t size = 0;
  for (; size < order->size && equation->items.degree <= 0; size++)
    equation_flip(equation, &equation->items.terms.data[key_item(order->data[size])]);
  while (size--) {
    Term *item = &equation->items.terms.data[key_item(order->data[size])];
    if (item->coefficient < equation->items.degree && is_fractional(lp, item))
      equation_flip(equation, item);
  }
  cdcl_charge(optimizer->cdcl, 4 * equation->items.terms.size);
  return equation->items.degree > 0;
}

static bool cover_row(Optimizer *optimizer) {
  const Choice best = choose_cover(optimizer) ? choose_divisor(optimizer) : (Choice){0};
  return best.divisor && rounding_cut(optimizer, best.divisor);
}

void separate_knapsacks(Optimizer *optimizer, uint64_t limit) {
  Lp *lp = &optimizer->lp;
  for (uint32_t i = 0; i < lp->pool.given && may_continue(optimizer, limit); i++) {
    const PoolRow *row = &lp->pool.rows.data[i];
    if (row->total == (int64_t)row->row.terms.size)
      continue;
    cdcl_charge(optimizer->cdcl, row->row.terms.size / 2);
    lp->equation.multiples.size = 0;
    VECTOR_PUSH(lp->equation.multiples, (Multiple){1, i});
    if (slack_at_point(lp, &row->row) * row->scale > 0.9 ||
        !equation_fits(optimizer, llround(1 / row->scale)))
      continue;
    equation_sum(optimizer);
    optimizer->statistics.rounding_cuts += round_row(optimizer);
    optimizer->statistics.cover_cuts += cover_row(optimizer);
  }
}
