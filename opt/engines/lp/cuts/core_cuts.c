// The cores of core-guided search as cuts. One that counts is a rounding of many rows, which no
// other separator would find.
#include "opt/engines/lp/cuts/separators.h"
#include "opt/engines/lp/relaxation/access.h"
#include "opt/problem/reformulation_proof.h"

static bool is_on_columns(const Lp *lp, const Counter *counter) {
  FOR_EACH (input, counter->inputs.literals)
    if (variable_of(*input) >= lp->context->encoding.count ||
        !(lp->relaxation.columns.data[variable_of(*input)] ||
          cdcl_is_fixed(lp->context->cdcl, *input)))
      return false;
  return true;
}

// Each output that is fixed to true raises the degree, and the others are left out.
static void cut_from(Lp *lp, const Counter *counter) {
  Cdcl *cdcl = lp->context->cdcl;
  Row *row = begin_row(lp);
  derive_add_counter(row->steps, counter, integer_of(1));
  row->degree = counter->inputs.degree + (int64_t)counter->outputs.size;
  FOR_EACH (input, counter->inputs.literals)
    VECTOR_PUSH(row->terms, (Term){1, *input, NOT_FALSE});
  FOR_EACH (output, counter->outputs) {
    VECTOR_PUSH(row->terms, (Term){1, negation(*output), NOT_FALSE});
    if (!cdcl_is_fixed(cdcl, *output))
      row_weaken(row, &VECTOR_LAST(row->terms));
  }
  cdcl_reduce_row(cdcl, row);
  if (row->degree <= 0 || !is_worth_keeping(lp, row))
    return;
  pool_add(lp);
  lp->counters->core_cuts++;
}

void separate_cores(Separation *separation, uint64_t limit) {
  Lp *lp = separation->lp;
  FOR_EACH (counter, lp->context->reformulation.all) {
    if (!may_continue(lp->context, limit))
      return;
    cdcl_charge(lp->context->cdcl, 2 + counter->inputs.literals.size / 2);
    if (!counter->inputs.condition.size && is_on_columns(lp, counter))
      cut_from(lp, counter);
  }
}
