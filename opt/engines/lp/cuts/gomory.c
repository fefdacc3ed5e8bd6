// Gomory cuts: the rounding of a row of the tableau whose basic variable is fractional.
#include "opt/engines/lp/cuts/rounding_cut.h"
#include "opt/engines/lp/relaxation/access.h"

// A variable that is nearly whole gives a shallow cut.
#define LEAST_FRACTION 0.02
// Of the tableau, the most fractional first. Each costs a solve with the basis and an exact sum.
enum { MOST_ROWS = 100 };

// Multiples of every number up to 16, so that the usual denominators round to nothing. The later
// ones are for rows with large coefficients.
static const int64_t divisors[] = {INT64_C(720720) << 18, INT64_C(720720) << 12, 720720 << 6,
                                   720720};

// Whole multiples of a row do not change the cut, so only the fractions count.
static bool round_multipliers(Separation *separation, int64_t divisor) {
  Lp *lp = separation->lp;
  separation->equation.multiples.size = 0;
  for (size_t i = 0; i < lp->relaxation.rows.size; i++) {
    const PoolRow *row = solver_row(lp, i);
    const double value = lp->reals.data[i] * row->scale;
    if (!(fabs(lp->reals.data[i]) > 1e-11 && fabs(value) < 1e6))
      continue;
    const int64_t multiplier = llround((value - round(value)) * (double)divisor);
    const bool is_at_other_half = row->other_half && slack_at_point(lp, &row->row) > 0.5;
    if (multiplier)
      VECTOR_PUSH(separation->equation.multiples,
                  is_at_other_half ? (Multiple){-multiplier, row->other_half - 1, 0}
                                   : (Multiple){multiplier, lp->relaxation.rows.data[i], 0});
  }
  cdcl_charge(lp->context->cdcl, lp->relaxation.rows.size);
  return equation_fits(separation, divisor);
}

static void cut_from(Separation *separation, int column) {
  Lp *lp = separation->lp;
  VECTOR_EXTEND(lp->reals, lp->relaxation.rows.size);
  if (!SIMPLEX_CALL(lp->relaxation.simplex, tableau_row, column, lp->reals.data))
    return;
  cdcl_charge(lp->context->cdcl, relaxation_ticks(&lp->relaxation, 0, 1) / 4);
  for (size_t i = 0; i < sizeof divisors / sizeof *divisors; i++) {
    if (!round_multipliers(separation, divisors[i]))
      continue;
    equation_sum(separation);
    lp->counters->gomory_cuts += rounding_cut(separation, divisors[i]);
    return;
  }
}

void separate_gomory(Separation *separation, uint64_t limit) {
  const Lp *lp = separation->lp;
  const Relaxation *relaxation = &lp->relaxation;
  Keys *order = &separation->order;
  order->size = 0;
  for (uint32_t i = 0; i < relaxation->variables.size; i++) {
    const Literal literal = literal_of(relaxation->variables.data[i], false);
    const double fraction = fmin(distance_up(lp, literal), distance_up(lp, negation(literal)));
    // Rounding a quantity moves the point least.
    if (fraction > LEAST_FRACTION)
      VECTOR_PUSH(
          *order,
          key_of(descending_rank(fraction * (is_quantity(lp, literal) ? LEAST_FRACTION : 1)), i));
  }
  sort_keys(order);
  for (size_t k = 0;
       k < order->size && k < MOST_ROWS && may_continue(separation->lp->context, limit); k++)
    cut_from(separation, (int)key_item(order->data[k]));
}
