#include "opt/lp_credit.h"

#include "opt/lp/promise.h"
#include "opt/state.h"
#include "opt/turn.h"

void run_lp_if_due(Optimizer *optimizer, uint64_t other_ticks) {
  const Engine *engine = &engines[LP_ENGINE];
  Schedule *state = &optimizer->schedule;
  Allowance *allowance = &state->allowances[LP_ENGINE];
  if (optimizer->profile.lp == 0 || !engine->takes_part(optimizer))
    return;
  allowance->credit += optimizer->profile.lp * lp_share(optimizer) * (double)other_ticks;
  // Its first turn must pay for loading.
  const uint64_t least = optimizer->lp.ticks ? state->slice / 8
                                             : 2 * optimizer->settings.waiting_ticks *
                                                   model_term_count(optimizer->model);
  if (allowance->credit <= (double)least || !may_continue(optimizer, UINT64_MAX))
    return;
  cdcl_focus(optimizer->cdcl, engine->focus);
  allowance->credit -= (double)take_turn(optimizer, engine, (uint64_t)allowance->credit).ticks;
}
