#include "opt/ring.h"

#include "opt/state.h"
#include "opt/turn.h"

#include <math.h>

#define GAIN_FADING 0.75
// The share of core-guided search for closing the whole gap lately, and the limit on that.
#define PROGRESS_SHARE 10
#define LARGEST_PROGRESS_SHARE 6

static bool mixes_analyses(const Optimizer *optimizer) {
  return optimizer->settings.cdcl.strategy.analysis == ANALYSIS_AUTO;
}

static Turn take_balanced_turn(Optimizer *optimizer, const Engine *engine, uint64_t ticks) {
  Schedule *state = &optimizer->schedule;
  Balance *balance =
      engine->role == ROLE_IMPROVING ? &state->linear_balance : &state->guided_balance;
  const CdclStatistics before = *cdcl_statistics(optimizer->cdcl);
  Focus focus = engine->focus;
  focus.kind = (uint8_t)(engine - engines);
  cdcl_focus(optimizer->cdcl, focus);
  if (!mixes_analyses(optimizer))
    return take_turn(optimizer, engine, ticks);
  const uint64_t granted = balance_turn(balance, focus.clauses_only, ticks);
  optimizer->statistics.shortened_turns += granted < ticks;
  const Turn turn = take_turn(optimizer, engine, granted);
  if (!focus.clauses_only)
    balance_observe(balance, optimizer, &before);
  return turn;
}

static bool is_available(const Optimizer *optimizer, const Engine *engine) {
  return engine->takes_part(optimizer) &&
         (!engine->focus.clauses_only || mixes_analyses(optimizer));
}

// If the profile names no engine that is available, all of those take turns.
double ring_weight(const Optimizer *optimizer, const Engine *engine) {
  if (!is_available(optimizer, engine))
    return 0;
  const double *weights =
      optimizer->objective.input.terms.size ? optimizer->profile.ring : optimizer->profile.deciding;
  for (size_t i = 0; i < CORE_ENGINES; i++)
    if (weights[i] > 0 && is_available(optimizer, &engines[i]))
      return weights[engine - engines];
  return 1;
}

static void note_core_progress(Optimizer *optimizer, Turn turn) {
  Schedule *state = &optimizer->schedule;
  state->core_progress *= progress_fading(state->progress_tick, ticks_elapsed(optimizer));
  state->progress_tick = ticks_elapsed(optimizer);
  if (turn.raised && !turn.improved)
    state->core_progress += turn.gain;
}

// The last cores take many turns each, so a bound on course for the incumbent keeps its share.
static double present_share(const Schedule *state, const Engine *engine) {
  const double share = state->allowances[engine - engines].share;
  if (engine->role != ROLE_BOUNDING)
    return share;
  return fmax(share, fmin(PROGRESS_SHARE * state->core_progress, LARGEST_PROGRESS_SHARE));
}

// An engine's next turn is longer if it moved its own bound, or seeks the first solution.
uint64_t take_ring_turn(Optimizer *optimizer, const Engine *engine, double weight) {
  Schedule *state = &optimizer->schedule;
  double *share = &state->allowances[engine - engines].share;
  const double ticks = weight * present_share(state, engine) * (double)state->slice;
  const Turn turn = take_balanced_turn(optimizer, engine, (uint64_t)ceil(ticks));
  if (engine->role == ROLE_BOUNDING)
    note_core_progress(optimizer, turn);
  const bool deserves_more =
      engine->role == ROLE_IMPROVING ? turn.improved || !optimizer->solution : turn.raised;
  *share = deserves_more ? fmin(*share + 1, LARGEST_ENGINE_SHARE) : fmax(*share - 1, 1);
  state->ring_gain = GAIN_FADING * state->ring_gain + turn.gain;
  state->ring_ticks = GAIN_FADING * state->ring_ticks + (double)turn.ticks;
  return turn.ticks;
}
