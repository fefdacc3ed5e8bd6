#include "opt/lp/lp.h"

#include "opt/bounds.h"
#include "opt/lp/access.h"
#include "opt/lp/promise.h"
#include "opt/lp/tree_search.h"
#include "opt/question.h"
#include "src/simplify/simplify.h"

// The solver is made anew when this share of its columns is fixed, and the tree at the second.
#define REBUILDING_SHARE 0.1
#define RESTARTING_SHARE 0.3

enum { BYTES_PER_TERM = 200, STEP_CONFLICTS = 100 };

void lp_release(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  pool_release(optimizer);
  goal_release(&lp->goal);
  relaxation_release(&lp->relaxation);
  tree_release(&lp->tree);
  combination_release(&lp->sum);
  separation_release(&lp->separation);
  assumptions_release(&lp->no_assumptions);
  VECTOR_RELEASE(lp->root.row.terms);
  VECTOR_RELEASE(lp->brancher.costs);
  VECTOR_RELEASE(lp->row.terms);
  VECTOR_RELEASE(lp->spare_row.terms);
  VECTOR_RELEASE(lp->steps.steps);
  VECTOR_RELEASE(lp->side_steps.steps);
  VECTOR_RELEASE(lp->equation.multiples);
  VECTOR_RELEASE(lp->equation.items.terms);
  VECTOR_RELEASE(lp->weights);
  VECTOR_RELEASE(lp->reals);
  VECTOR_RELEASE(lp->spread);
  VECTOR_RELEASE(lp->keys);
  *lp = (Lp){0};
}

// Without an objective, a half for each variable satisfies any clauses.
bool lp_takes_part(const Optimizer *optimizer) {
  return optimizer->settings.lp && optimizer->lp.stage != STAGE_UNFIT &&
         !question_assumes(optimizer) &&
         (optimizer->objective.input.terms.size || !optimizer->clausal);
}

static void give_up(Optimizer *optimizer) {
  FOR_EACH (row, optimizer->lp.pool.rows)
    cdcl_forget(optimizer->cdcl, row->proof);
  lp_release(optimizer);
  optimizer->lp.stage = STAGE_UNFIT;
}

static bool load(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  if (memory_room() / BYTES_PER_TERM <
      model_term_count(optimizer->model) + optimizer->encoding.count)
    return false;
  lp->steps.proof = lp->side_steps.proof = optimizer->certificate.proof;
  lp->random = (Random){optimizer->settings.cdcl.seed};
  cdcl_keep_solutions(optimizer->cdcl);
  lp->fixed_seen = cdcl_fixed(optimizer->cdcl).size;
  combination_prepare(&lp->sum, optimizer->encoding.count);
  VECTOR_EXTEND(lp->brancher.costs, 2 * (size_t)optimizer->encoding.count);
  Stop *stop = optimizer->stop;
  if (!pool_load(optimizer) || stop_requested(stop))
    return false;
  pool_strip(optimizer);
  return !stop_requested(stop) && goal_choose(optimizer) && !stop_requested(stop) &&
         relaxation_build(optimizer);
}

static size_t count_free_columns(const Optimizer *optimizer) {
  size_t count = 0;
  FOR_EACH (variable, optimizer->lp.relaxation.variables)
    count += !cdcl_is_fixed(optimizer->cdcl, literal_of(*variable, false));
  return count;
}

// A much smaller problem deserves new cuts, and better first branches.
static void follow_fixed(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  lp->fixed_seen = cdcl_fixed(optimizer->cdcl).size;
  const double columns = (double)count_free_columns(optimizer);
  if (columns > (1 - REBUILDING_SHARE) * (double)lp->relaxation.variables.size)
    return;
  cdcl_follow(optimizer->cdcl, (Literals){0});
  if (!lp_may_continue(optimizer, UINT64_MAX))
    return;
  if (!relaxation_build(optimizer)) {
    lp->stage = STAGE_UNFIT;
  } else if (lp->stage == STAGE_TREE &&
             columns < (1 - RESTARTING_SHARE) * (double)lp->root_columns) {
    lp->stage = STAGE_ROOT;
    lp->rounds = 0;
    optimizer->statistics.lp_restarts++;
  }
}

static void take_step(Optimizer *optimizer, uint64_t turn_end) {
  Lp *lp = &optimizer->lp;
  if (goal_update(optimizer) || lp->enforced_limit != lp->goal.limit) {
    lp->enforced_limit = lp->goal.limit;
    duals_enforce_root(optimizer);
  }
  cdcl_settle(optimizer->cdcl);
  if (lp->has_root && lp->fixed_seen != cdcl_fixed(optimizer->cdcl).size)
    follow_fixed(optimizer);
  if (!lp_may_continue(optimizer, UINT64_MAX))
    return;
  if (lp->stage == STAGE_ROOT)
    root_step(optimizer, turn_end);
  else
    node_step(optimizer, turn_end);
}

void lp_run(Optimizer *optimizer, uint64_t turn_end) {
  Lp *lp = &optimizer->lp;
  Cdcl *cdcl = optimizer->cdcl;
  cdcl_limit_steering(cdcl, (Budget){UINT64_MAX, optimizer->conflict_limit});
  cdcl_begin_steering(cdcl, &lp->no_assumptions);
  if (cdcl_settle(cdcl) == CDCL_UNDECIDED && lp->stage == STAGE_UNLOADED)
    lp->stage = load(optimizer) ? STAGE_ROOT : STAGE_UNFIT;
  const uint64_t ticks = lp->ticks;
  const double gap = lp_gap(optimizer);
  while (lp_may_continue(optimizer, turn_end)) {
    const uint64_t start = ticks_now(optimizer);
    limit_steering(optimizer, UINT32_MAX, STEP_CONFLICTS);
    take_step(optimizer, turn_end);
    cdcl_limit_steering(cdcl, (Budget){UINT64_MAX, optimizer->conflict_limit});
    cdcl_charge(cdcl, 10);
    lp->ticks += ticks_now(optimizer) - start;
    report_progress(optimizer);
  }
  lp_note_turn(optimizer, gap, ticks);
  if (cdcl_is_refuted(cdcl))
    take_result(optimizer, CDCL_UNSATISFIABLE);
  cdcl_begin_steering(cdcl, &optimizer->linear.assumptions);
  if (lp->stage == STAGE_UNFIT) {
    give_up(optimizer);
    // A stop while loading is no reason to stay away for good.
    lp->stage = stop_requested(optimizer->stop) ? STAGE_UNLOADED : STAGE_UNFIT;
  }
}
