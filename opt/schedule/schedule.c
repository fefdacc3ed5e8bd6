#include "opt/schedule/schedule.h"

#include "opt/schedule/state.h"
#include "opt/schedule/turn.h"

enum {
  // So that the first turn of a search is about a slice, beside all that save for theirs.
  ROUND_SLICES = 6,
  // Engines that went with the judge's rows return when the time has grown by this factor.
  RETURN_SPACING = 2
};

static void begin(Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  Schedule *state = &optimizer->schedule;
  state->seats = seats_of_table();
  uint64_t advances[MOST_SEATS];
  for (size_t i = 0; i < state->seats.count; i++) {
    const size_t row = state->seats.all[i].row;
    const Engine *engine = engine_table[row].engine;
    const void *own = optimizer->engines.states[row];
    advances[i] = own && engine->advance ? engine->advance(own) : 0;
  }
  const uint64_t slice = context->settings.slice_ticks + turn_overhead(context);
  policy_begin(&state->policy, state->seats.count, advances, ROUND_SLICES * slice);
  engines_guess(&optimizer->engines);
}

// Among other workers, a turn pauses now and then to share with them, and ends when presolve
// lets other engines begin. Returns the ticks that it took.
static uint64_t take_turn(Optimizer *optimizer, Seat seat, uint64_t granted, Gain *gain) {
  Context *context = &optimizer->context;
  const bool can_pause = engine_table[seat.row].role != ROLE_SIMPLIFYING;
  uint64_t ticks = turn_begin(&optimizer->engines, seat);
  const uint64_t end = ticks_now(context) + granted;
  const bool awaits_presolve = context->teamwork.awaits_presolve;
  do {
    const uint64_t pause = can_pause ? optimizer->peers->next_tick(optimizer) : UINT64_MAX;
    ticks += turn_run(&optimizer->engines, seat, least_of(end, pause), gain);
    if (ticks_now(context) < pause)
      break;
    optimizer->peers->share(optimizer, false);
  } while (may_continue(context, end) && context->teamwork.awaits_presolve == awaits_presolve &&
           seat_is_ready(&optimizer->engines, seat));
  return ticks;
}

static uint64_t progress_of(const Context *context) {
  return conflicts_now(context) + context->statistics.solutions + context->reformulation.cores;
}

static void take_next_turn(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  Schedule *state = &optimizer->schedule;
  Bid bids[MOST_SEATS];
  seats_bid(&state->seats, &optimizer->engines, &optimizer->profile, bids);
  const uint64_t longest_round =
      most_of(context->settings.longest_round, ROUND_SLICES * turn_overhead(context));
  const Grant grant = policy_grant(&state->policy, bids, longest_round);
  const Seat seat = state->seats.all[grant.seat];
  context->statistics.shortened_turns += seat_suitability(&optimizer->engines, seat) < 1;
  Gain gain = {0};
  uint64_t *least = &state->least_turns[grant.seat];
  const uint64_t progress = progress_of(context);
  const uint64_t ticks = take_turn(optimizer, seat, most_of(grant.ticks, *least), &gain);
  // Each turn starts at the root. Once the rounds have stopped growing, a search that cannot get to
  // the bottom of its trail in one turn would never end.
  const bool is_stuck = is_complete_search(seat) && progress_of(context) == progress &&
                        state->policy.round >= longest_round;
  *least = is_stuck ? 2 * ticks : 0;
  if (gain.dual > 0)
    state->prover = grant.seat;
  policy_record(&state->policy, grant.seat, ticks, gain);
  TRACE(context->settings.is_subproblem ? "subproblem" : "schedule",
        "%s%s took %" PRIu64 " of %" PRIu64 " ticks, and gained %.3g primal, %.3g dual",
        engine_table[seat.row].engine->name, seat.style == STYLE_CLAUSES ? "/clauses" : "", ticks,
        grant.ticks, gain.primal, gain.dual);
}

// Returns whether the search goes on.
static bool prepare_turn(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  Schedule *state = &optimizer->schedule;
  engines_take_new_rows(&optimizer->engines);
  if (!may_continue(context, UINT64_MAX) || context->reductions.needs_clean_slate)
    return false;
  if (context->judge && is_due_again(context, state->returned_at, RETURN_SPACING)) {
    engines_create(&optimizer->engines);
    state->returned_at = ticks_elapsed(context);
  }
  optimizer->peers->share(optimizer, true);
  return may_continue(context, UINT64_MAX);
}

void schedule(Optimizer *optimizer) {
  assert(optimizer->context.loaded);
  if (!optimizer->schedule.seats.count)
    begin(optimizer);
  while (prepare_turn(optimizer))
    if (!reuse_take_turn(optimizer))
      take_next_turn(optimizer);
}
