#include "opt/schedule.h"

#include "opt/heuristic_credit.h"
#include "opt/local/construct.h"
#include "opt/lp_credit.h"
#include "opt/ring.h"
#include "opt/state.h"

static void begin(Optimizer *optimizer, Schedule *state) {
  state->linear_balance = state->guided_balance = balance_from_structure(optimizer);
  // A change of turn costs the trail, so turns start longer on a large instance, and grow.
  state->slice = optimizer->settings.slice_ticks + 4 * model_term_count(optimizer->model);
  for (size_t i = 0; i < CORE_ENGINES; i++)
    state->allowances[i].share = 1;
  for (size_t i = CORE_ENGINES; i < LP_ENGINE; i++)
    state->allowances[i].credit = (double)optimizer->settings.head_start;
  state->allowances[LP_ENGINE].credit = (double)optimizer->settings.lp_head_start;
  if (optimizer->settings.greedy && may_continue(optimizer, UINT64_MAX))
    try_trivial_assignments(optimizer);
}

void schedule(Optimizer *optimizer) {
  Schedule *state = &optimizer->schedule;
  if (!state->slice)
    begin(optimizer, state);
  for (; may_continue(optimizer, UINT64_MAX); state->turn = (state->turn + 1) % CORE_ENGINES) {
    const Engine *engine = &engines[state->turn];
    share(optimizer, true);
    const double weight = ring_weight(optimizer, engine);
    if (weight == 0 || optimizer->finished)
      continue;
    const uint64_t start = ticks_now(optimizer);
    const uint64_t ring_ticks = take_ring_turn(optimizer, engine, weight);
    run_heuristics_if_due(optimizer, ring_ticks);
    presolve_if_due(optimizer, ring_ticks);
    symmetry_break_if_due(optimizer);
    solve_components_if_due(optimizer, ring_ticks);
    run_lp_if_due(optimizer, ticks_now(optimizer) - start);
    if (may_continue(optimizer, UINT64_MAX))
      state->slice += state->slice / 32 + 1;
  }
}
