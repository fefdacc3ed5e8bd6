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

static uint64_t removals_of(const Context *context) {
  return cdcl_statistics(context->cdcl)->eliminated + cdcl_statistics(context->cdcl)->blocked;
}

void lp_hold_rows(Lp *lp, bool holds) {
  assert(!holds || lp->stage != STAGE_UNLOADED);
  reductions_hold_rows(lp->context, lp->is_first_order ? HOLDER_FIRST_ORDER : HOLDER_LP, holds);
}

bool lp_load(Lp *lp) {
  Context *context = lp->context;
  if (memory_room() / BYTES_PER_TERM < model_term_count(context->model) + context->encoding.count)
    return false;
  lp->counters->retries += lp->failures > 0;
  lp->steps.proof = context->certificate.proof;
  lp->random = (Random){context->settings.cdcl.seed};
  reductions_freeze(context, REDUCTION_DOMINANCE | REDUCTION_COST_DOMINANCE);
  lp->removals = removals_of(context);
  lp->fixed_seen = cdcl_fixed(context->cdcl).size;
  load_integers(lp);
  // What it adds to the CDCL core about integers stays for good.
  if (lp->integers.all.size)
    reductions_freeze(context, REDUCTION_ELIMINATION);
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
  lp_hold_rows(lp, false);
}

// Elimination does not see the sum of the root in the CDCL core, so that goes beforehand.
bool lp_is_outdated_by(Lp *lp, const ReductionEvent *event) {
  if (lp->stage == STAGE_UNLOADED || !(event->kinds & REDUCTION_ELIMINATION))
    return false;
  duals_withdraw_root(lp);
  const bool is_outdated = lp->removals != removals_of(lp->context);
  lp->counters->reloads += is_outdated;
  return is_outdated;
}
