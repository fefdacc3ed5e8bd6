// Product cuts, after Sherali and Adams: a row is multiplied by a fractional literal, and each
// product gives way to a linear upper bound. They lift knapsacks along precedences, and tie the
// variables of a linearised quadratic objective to the rows.
#include "opt/engines/lp/cuts/separators.h"
#include "opt/engines/lp/relaxation/access.h"
#include "src/proof/claim.h"

// A factor nearer to 0 or 1 is not worth two probes.
#define LEAST_FRACTION 0.02
// A row is tried if one of its products has a bound that is so much better than the plain one.
#define LEAST_SAVING 0.005

// The cut has each coefficient twice at most, and the cases of its proof add the total and degree.
static bool fits(const PoolRow *row) { return pool_row_magnitude(row) < COMBINATION_ROOM / 8; }

// Into separation->order, each once.
static void list_rows(Separation *separation) {
  Lp *lp = separation->lp;
  const ProductBounds *products = &separation->products;
  separation->order.size = 0;
  FOR_EACH (literal, products->bounded) {
    if (products->bounds.data[*literal].value >
        plain_bound(products, lp, *literal).value - LEAST_SAVING)
      continue;
    const RowList rows = rows_with(products, *literal);
    for (size_t i = 0; i < rows.size; i++) {
      const PoolRow *row = &lp->pool.rows.data[rows.data[i]];
      if (!separation->covered.data[rows.data[i]] && !is_short_clause(row) && fits(row)) {
        VECTOR_PUSH(separation->order, rows.data[i]);
        separation->covered.data[rows.data[i]] = true;
      }
    }
    cdcl_charge(lp->context->cdcl, rows.size);
  }
  FOR_EACH (key, separation->order)
    separation->covered.data[key_item(*key)] = false;
}

// About how far the row's cut would lie from the point.
static double depth_of(const Separation *separation, const PoolRow *source) {
  const Lp *lp = separation->lp;
  const ProductBounds *products = &separation->products;
  double violation = (double)source->row.degree * lp->relaxation.point.data[products->factor];
  FOR_EACH (term, source->row.terms)
    violation -= (double)term->coefficient * product_bound(products, lp, term->literal).value;
  cdcl_charge(lp->context->cdcl, 2 + source->row.terms.size / 2);
  return violation / source->length;
}

static void compute_cut(const Separation *separation, const PoolRow *source, Row *cut) {
  Lp *lp = separation->lp;
  const Literal factor = separation->products.factor;
  combination_add_term(&lp->sum, -source->row.degree, factor);
  FOR_EACH (term, source->row.terms) {
    const ProductBound bound = product_bound(&separation->products, lp, term->literal);
    if (bound.form != PRODUCT_ZERO)
      combination_add_term(&lp->sum, term->coefficient,
                           bound.form == PRODUCT_FACTOR ? factor : bound.literal);
    if (bound.form == PRODUCT_DIFFERENCE)
      combination_add_term(&lp->sum, -term->coefficient, negation(factor));
  }
  combination_to_row(&lp->sum, cut);
  cdcl_charge(lp->context->cdcl, 4 * source->row.terms.size);
}

// The row, with the clauses that lead from its literals to their bounds.
static ProofId prove_sum(Separation *separation, const PoolRow *source) {
  const Lp *lp = separation->lp;
  Derivation *steps = &separation->side_steps;
  derive_from(steps, source->proof);
  FOR_EACH (term, source->row.terms) {
    const uint32_t clause = product_bound(&separation->products, lp, term->literal).clause;
    if (clause)
      derive_add(steps, lp->pool.rows.data[clause - 1].proof, integer_of(term->coefficient));
  }
  return derive_finish(steps);
}

// Begins the claim that the cut in lp->row holds unless the excuse does.
static void claim_case(Separation *separation, Claim claim, Literal excuse, int64_t weight) {
  Lp *lp = separation->lp;
  combination_add(&lp->sum, &lp->row, 1);
  combination_add_term(&lp->sum, weight, excuse);
  combination_to_row(&lp->sum, &separation->spare_row);
  claim_begin(lp->steps.proof, claim);
  claim_row(&lp->integers, lp->steps.proof, &separation->spare_row);
}

// By cases. Without the factor no bound is negative, which propagation shows. With it the cut
// follows from the sum.
static ProofId prove_cut(Separation *separation, const PoolRow *source) {
  Lp *lp = separation->lp;
  Cdcl *cdcl = lp->context->cdcl;
  Derivation *steps = &separation->side_steps;
  Proof *proof = steps->proof = lp->steps.proof;
  const Literal factor = separation->products.factor;
  const int64_t weight = source->total + source->row.degree;
  cdcl_prove_all_fixed(cdcl);
  const ProofId sum = prove_sum(separation, source);
  claim_case(separation, CLAIM_PROPAGATED, factor, weight);
  const ProofId without = claim_end(proof);
  claim_case(separation, CLAIM_REFUTED, negation(factor), weight);
  const ProofId with = claim_end_against(proof, sum);
  derive_nothing(steps);
  derive_add_negated_claim(steps);
  derive_add(steps, without, integer_of(1));
  derive_divide(steps, integer_of(weight));
  derive_multiply(steps, integer_of(weight));
  derive_add(steps, with, integer_of(1));
  derive_add_negated_claim(steps);
  claim_begin(proof, CLAIM_REFUTED);
  claim_row(&lp->integers, proof, &lp->row);
  const ProofId id = derive_finish_refutation(steps);
  cdcl_forget(cdcl, sum);
  cdcl_forget(cdcl, without);
  cdcl_forget(cdcl, with);
  return id;
}

// Returns false if nothing is left of it.
static bool tidy(Lp *lp, Row *row) {
  reduce_row(lp, row);
  if (row->degree > 0)
    simplify_row(lp, row);
  return row->degree > 0;
}

static void cut_from(Separation *separation, const PoolRow *source) {
  Lp *lp = separation->lp;
  Row *row = begin_row(lp);
  compute_cut(separation, source, row);
  row_copy(&separation->spare_row, row);
  if (!tidy(lp, &separation->spare_row) || !is_worth_keeping(lp, &separation->spare_row))
    return;
  if (row->steps) {
    const ProofId id = prove_cut(separation, source);
    cdcl_forget(lp->context->cdcl, id);
    derive_from(row->steps, id);
  }
  tidy(lp, row);
  pool_add(lp);
  lp->counters->product_cuts++;
}

// Makes the deepest cut of this factor.
static void multiply_by(Separation *separation, Literal factor) {
  Lp *lp = separation->lp;
  product_bounds_set_factor(&separation->products, lp, factor);
  if (cdcl_is_refuted(lp->context->cdcl) || cdcl_is_fixed(lp->context->cdcl, factor))
    return;
  list_rows(separation);
  const PoolRow *best = NULL;
  double best_depth = 2 * LEAST_CUT_DEPTH;
  FOR_EACH (key, separation->order) {
    const PoolRow *row = &lp->pool.rows.data[key_item(*key)];
    const double depth = depth_of(separation, row);
    if (depth > best_depth) {
      best = row;
      best_depth = depth;
    }
  }
  if (best)
    cut_from(separation, best);
}

void separate_products(Separation *separation, uint64_t limit) {
  Lp *lp = separation->lp;
  const Relaxation *relaxation = &lp->relaxation;
  const uint32_t count = (uint32_t)relaxation->fractional.size;
  if (!count)
    return;
  product_bounds_prepare(&separation->products, lp);
  separation->covered.size = 0;
  VECTOR_EXTEND(separation->covered, lp->pool.given);
  const uint32_t first = random_below(&lp->random, count);
  for (uint32_t i = 0; i < count && may_continue(lp->context, limit); i++) {
    const Variable variable =
        relaxation->variables.data[relaxation->fractional.data[(first + i) % count]];
    if (is_integer(&lp->integers, literal_of(variable, false)) ||
        distance_to_bound(relaxation, variable) < LEAST_FRACTION)
      continue;
    multiply_by(separation, literal_of(variable, false));
    multiply_by(separation, literal_of(variable, true));
  }
}
