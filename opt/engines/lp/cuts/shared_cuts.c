// The cuts that workers pass to each other. Those with integers stay, as each LP has its own
// offsets.
#include "opt/engines/lp/cuts/cuts.h"
#include "opt/engines/lp/relaxation/access.h"

static void share_cut(Lp *lp, const PoolRow *cut) {
  Context *context = lp->context;
  SharedConstraints *found = &context->teamwork.found_cuts;
  const SharedConstraint shared = {.begin = found->terms.size, .degree = cut->row.degree};
  FOR_EACH (term, cut->row.terms)
    VECTOR_PUSH(found->terms, (SharedTerm){term->literal, (int32_t)term->coefficient});
  if (shared_close(found, shared, context->encoding.count) && cut->proof)
    VECTOR_LAST(found->list).proof = proof_copy(context->certificate.proof, cut->proof);
}

void share_binding_cuts(Lp *lp) {
  for (size_t i = 0; is_in_team(&lp->context->teamwork) && i < lp->relaxation.rows.size; i++) {
    PoolRow *cut = solver_row(lp, i);
    if (lp->relaxation.rows.data[i] < lp->pool.given || cut->is_shared || cut->idle ||
        cut->largest > min64(cut->row.degree, INT32_MAX))
      continue;
    cut->is_shared = true;
    share_cut(lp, cut);
  }
}

void separate_shared(Separation *separation, uint64_t limit) {
  (void)limit;
  Lp *lp = separation->lp;
  Context *context = lp->context;
  SharedConstraints *taken = &context->teamwork.taken_cuts;
  FOR_EACH (shared, taken->list) {
    Row *row = begin_row(lp);
    derive_add(row->steps, shared->proof, integer_of(1));
    row->degree = shared->degree;
    bool has_bits = false;
    for (size_t i = shared->begin; i < shared->begin + shared->size; i++) {
      const SharedTerm term = taken->terms.data[i];
      VECTOR_PUSH(row->terms, (Term){term.coefficient, term.literal, NOT_FALSE});
      has_bits |= is_bit(&lp->integers, term.literal);
    }
    if (!has_bits)
      reduce_row(lp, row);
    if (!has_bits && row->degree > 0 && is_in_columns(lp, row) && is_worth_keeping(lp, row)) {
      pool_add(lp);
      VECTOR_LAST(lp->pool.rows).is_shared = true;
      context->statistics.imported_cuts++;
    }
    cdcl_forget(context->cdcl, shared->proof);
  }
  shared_clear(taken);
}
