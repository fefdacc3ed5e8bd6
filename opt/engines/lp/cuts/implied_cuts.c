// Implied-bound cuts: two literals that a weighted row needs one of, and whose values sum to less
// than 1. They make up for rows such as `x + y + z <= 3 open`.
#include "opt/engines/lp/cuts/separators.h"
#include "opt/engines/lp/relaxation/access.h"
#include "src/proof/claim.h"

#define LEAST_VIOLATION 0.02

static void add_pair(Lp *lp, const PoolRow *source, Literal first, Literal second) {
  Row *row = begin_row(lp);
  if (row->steps) {
    claim_clause(row->steps->proof, CLAIM_PROPAGATED, (Literal[]){first, second}, 2);
    const ProofId id = claim_end_with_hints(row->steps->proof, &source->proof, 1);
    cdcl_forget(lp->context->cdcl, id);
    derive_from(row->steps, id);
  }
  VECTOR_PUSH(row->terms, (Term){1, first, NOT_FALSE});
  VECTOR_PUSH(row->terms, (Term){1, second, NOT_FALSE});
  row->degree = 1;
  pool_add(lp);
  lp->counters->implied_cuts++;
}

// The pairs of the largest literal that is furthest from true.
static void cut_from(Lp *lp, size_t index) {
  const PoolRow *source = &lp->pool.rows.data[index];
  const double *point = lp->relaxation.point.data;
  const Row row = source->row;
  const int64_t spare = source->total - row.degree - source->largest;
  const Term *largest = NULL;
  FOR_EACH (term, row.terms)
    if (term->coefficient == source->largest &&
        (!largest || point[term->literal] < point[largest->literal]))
      largest = term;
  cdcl_charge(lp->context->cdcl, row.terms.size / 2);
  assert(largest);
  FOR_EACH (term, row.terms)
    if (term != largest && term->coefficient > spare &&
        point[term->literal] + point[largest->literal] < 1 - LEAST_VIOLATION &&
        !cdcl_is_fixed(lp->context->cdcl, term->literal) &&
        !cdcl_is_fixed(lp->context->cdcl, largest->literal))
      add_pair(lp, &lp->pool.rows.data[index], largest->literal, term->literal);
}

void separate_implied_bounds(Separation *separation, uint64_t limit) {
  Lp *lp = separation->lp;
  for (size_t i = 0; i < lp->pool.given && may_continue(lp->context, limit); i++) {
    const PoolRow *row = &lp->pool.rows.data[i];
    if (row->largest > 1 && row->total - row->row.degree < 2 * row->largest &&
        !has_integers(&lp->integers, &row->row))
      cut_from(lp, i);
  }
}
