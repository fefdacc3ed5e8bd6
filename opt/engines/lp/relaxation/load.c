#include "opt/engines/lp/relaxation/load.h"

#include "opt/engines/lp/relaxation/access.h"
#include "opt/engines/lp/relaxation/model_rows.h"
#include "opt/engines/lp/relaxation/tighten.h"

enum {
  BYTES_PER_TERM = 200, // for the exact rows, and the solver's
  COPIES = 2            // loading makes both
};

uint64_t loading_ticks(const Context *context) {
  return COPIES * context->settings.waiting_ticks * model_term_count(context->model);
}

bool lp_load(Lp *lp) {
  Context *context = lp->context;
  if (memory_room() / BYTES_PER_TERM < model_term_count(context->model) + context->encoding.count)
    return false;
  lp->counters->retries += lp->failures > 0;
  lp->steps.proof = context->certificate.proof;
  lp->random = (Random){context->settings.cdcl.seed};
  reductions_freeze(context, REDUCTIONS_OF_ROWS);
  lp->fixed_seen = cdcl_fixed(context->cdcl).size;
  lp->model_rows = context->encoding.rows;
  load_integers(lp);
  combination_prepare(&lp->sum, &lp->integers);
  VECTOR_EXTEND(lp->pseudo_costs.by_literal, 2 * (size_t)variable_count(&lp->integers));
  Stop *stop = context->stop;
  if (!pool_load(lp) || stop_requested(stop))
    return false;
  tighten_integers(lp);
  if (cdcl_is_refuted(context->cdcl))
    return false;
  pool_strip(lp);
  if (stop_requested(stop))
    return false;
  integers_find_quantities(lp);
  goal_choose(lp);
  return !stop_requested(stop) && relaxation_build(lp);
}

void lp_unload(Lp *lp) {
  FOR_EACH (row, lp->pool.rows)
    cdcl_forget(lp->context->cdcl, row->proof);
  integers_forget(lp);
  duals_withdraw_root(lp);
  lp_release(lp);
}
