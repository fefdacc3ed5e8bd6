#include "opt/heuristic_credit.h"

#include "opt/state.h"
#include "opt/turn.h"

#include <math.h>

// The least shares of a heuristic: at all, while there is no solution, and if it found the last.
#define IDLE_SHARE 0.04
#define SEEKING_SHARE 0.12
#define HOLDING_SHARE 0.3
// A heuristic also earns this share of the others' ticks: where one pays, so may another.
#define SIBLING_SHARE 0.25
#define SHARE_FADING 0.75

enum { DOUBLING_SLICES = 50 };

static double least_share(const Optimizer *optimizer, const Engine *engine) {
  if (!optimizer->solution)
    return SEEKING_SHARE;
  if (engine == optimizer->schedule.holder)
    return HOLDING_SHARE;
  // The longer the ring has failed to finish, the more the solution at a timeout matters.
  const double slices = (double)ticks_elapsed(optimizer) / (double)optimizer->settings.slice_ticks;
  return fmin(IDLE_SHARE * (1 + slices / DOUBLING_SLICES), SEEKING_SHARE);
}

// What a heuristic must gain for a tick to deserve more: as much as the ring, and not far less than
// its siblings.
static double rival_rate(const Schedule *state, const Allowance *own) {
  double rate = state->ring_gain / (state->ring_ticks + 1);
  for (size_t i = CORE_ENGINES; i < LP_ENGINE; i++)
    if (&state->allowances[i] != own)
      rate = fmax(rate, state->allowances[i].rate / 8);
  return rate;
}

static void take_heuristic_turn(Optimizer *optimizer, const Engine *engine) {
  Schedule *state = &optimizer->schedule;
  Allowance *allowance = &state->allowances[engine - engines];
  const uint64_t granted = (uint64_t)fmin(fmax(allowance->credit, 1), (double)state->slice);
  const Turn turn = take_turn(optimizer, engine, granted);
  if (engine->role == ROLE_OPENING)
    return;
  allowance->credit -= (double)turn.ticks + 1;
  for (size_t i = CORE_ENGINES; i < LP_ENGINE && allowance->share > HOLDING_SHARE; i++)
    if (&engines[i] != engine && engines[i].takes_part(optimizer))
      state->allowances[i].credit += SIBLING_SHARE * (double)turn.ticks;
  const double rate = turn.gain / (double)(turn.ticks + 1);
  if (rate > rival_rate(state, allowance))
    allowance->share = fmin(fmax(2 * allowance->share, 1), LARGEST_ENGINE_SHARE);
  else if (!turn.improved || allowance->share > HOLDING_SHARE)
    allowance->share *= SHARE_FADING;
  allowance->rate = (allowance->rate + rate) / 2;
}

// They first copy the model, so they wait until the ring has spent several times as much, unless
// there is only a guess to show for that time.
static bool must_wait(const Optimizer *optimizer) {
  return !(optimizer->solution && optimizer->is_guess) &&
         ticks_elapsed(optimizer) <
             optimizer->settings.waiting_ticks * model_term_count(optimizer->model);
}

void run_heuristics_if_due(Optimizer *optimizer, uint64_t ring_ticks) {
  Schedule *state = &optimizer->schedule;
  if (optimizer->profile.heuristics == 0 || must_wait(optimizer))
    return;
  for (const Engine *engine = engines + CORE_ENGINES; engine != engines + LP_ENGINE; engine++) {
    Allowance *allowance = &state->allowances[engine - engines];
    if (!engine->takes_part(optimizer))
      continue;
    allowance->share = fmax(allowance->share, least_share(optimizer, engine));
    allowance->credit += optimizer->profile.heuristics * allowance->share * (double)ring_ticks;
    if (engine->role == ROLE_OPENING && may_continue(optimizer, UINT64_MAX))
      take_heuristic_turn(optimizer, engine);
    while (engine->role == ROLE_HEURISTIC && 8 * allowance->credit > (double)state->slice &&
           may_continue(optimizer, UINT64_MAX) && engine->takes_part(optimizer))
      take_heuristic_turn(optimizer, engine);
  }
}
