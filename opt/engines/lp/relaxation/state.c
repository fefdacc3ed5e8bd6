#include "opt/engines/lp/relaxation/state.h"

void lp_release(Lp *lp) {
  integers_unload(&lp->integers);
  pool_release(lp);
  goal_release(&lp->goal);
  relaxation_release(&lp->relaxation);
  combination_release(&lp->sum);
  assumptions_release(&lp->no_assumptions);
  VECTOR_RELEASE(lp->root.row.terms);
  VECTOR_RELEASE(lp->pseudo_costs.by_literal);
  VECTOR_RELEASE(lp->row.terms);
  VECTOR_RELEASE(lp->steps.steps);
  VECTOR_RELEASE(lp->weights);
  VECTOR_RELEASE(lp->reals);
  VECTOR_RELEASE(lp->keys);
  *lp = (Lp){.context = lp->context,
             .counters = lp->counters,
             .is_first_order = lp->is_first_order,
             .failures = lp->failures};
}
