#include "opt/schedule/schedule.h"

#include "opt/schedule/state.h"

enum {
  // So that the first turn of a search is about a slice, beside all that save for theirs.
  ROUND_SLICES = 6,
  // A change of turn costs the trail, so a slice is longer by some passes over the model.
  TICKS_PER_TERM = 4
};

static uint64_t overhead_of(const Context *context) {
  return TICKS_PER_TERM * model_term_count(context->model);
}

static void begin(Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  Schedule *state = &optimizer->schedule;
  state->seats = seats_of_table();
  uint64_t advances[MOST_SEATS];
  for (size_t i = 0; i < state->seats.count; i++) {
    const size_t row = state->seats.all[i].row;
    const Engine *engine = engine_table[row].engine;
    advances[i] = engine->advance ? engine->advance(optimizer->engines.states[row]) : 0;
  }
  const uint64_t slice = context->settings.slice_ticks + overhead_of(context);
  policy_begin(&state->policy, state->seats.count, advances, ROUND_SLICES * slice);
  engines_guess(&optimizer->engines);
}

static void focus_on(Optimizer *optimizer, Seat seat) {
  const Engine *engine = engine_table[seat.row].engine;
  if (!engine->focus)
    return;
  Focus focus = engine->focus(optimizer->engines.states[seat.row], seat.style);
  focus.kind = seat.focus_kind;
  cdcl_focus(optimizer->context.cdcl, focus);
}

// Adds what the engine gains up to that tick, and returns the ticks that it took.
static uint64_t take_leg(Optimizer *optimizer, Seat seat, uint64_t end, Gain *gain) {
  Engines *engines = &optimizer->engines;
  const Mark mark = engines_mark(engines);
  take_gain(&optimizer->context);
  const Gain more =
      engine_table[seat.row].engine->run(engines->states[seat.row], (Turn){end, seat.style});
  assert(!optimizer->context.inequality.terms.size);
  gain->primal += (1 - gain->primal) * more.primal;
  gain->dual += (1 - gain->dual) * more.dual;
  engines_book(engines, seat.row, mark);
  return ticks_now(&optimizer->context) - mark.ticks;
}

// Among other workers, a turn pauses now and then to share with them. Returns the ticks that it
// took.
static uint64_t take_turn(Optimizer *optimizer, Seat seat, uint64_t granted, Gain *gain) {
  Context *context = &optimizer->context;
  const bool can_pause = engine_table[seat.row].role != ROLE_SIMPLIFYING;
  const uint64_t start = ticks_now(context);
  focus_on(optimizer, seat);
  uint64_t ticks = ticks_now(context) - start;
  const uint64_t end = ticks_now(context) + granted;
  engines_book_turn(&optimizer->engines, seat.row);
  do {
    const uint64_t pause = can_pause ? optimizer->peers->next_tick(optimizer) : UINT64_MAX;
    ticks += take_leg(optimizer, seat, least_of(end, pause), gain);
    if (ticks_now(context) < pause)
      break;
    optimizer->peers->share(optimizer, false);
  } while (may_continue(context, end) && seat_is_ready(&optimizer->engines, seat));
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
      most_of(context->settings.longest_round, ROUND_SLICES * overhead_of(context));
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
  policy_record(&state->policy, grant.seat, ticks, gain);
  TRACE(context->settings.is_subproblem ? "subproblem" : "schedule",
        "%s%s took %" PRIu64 " of %" PRIu64 " ticks, and gained %.3g primal, %.3g dual",
        engine_table[seat.row].engine->name, seat.style == STYLE_CLAUSES ? "/clauses" : "", ticks,
        grant.ticks, gain.primal, gain.dual);
}

void schedule(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  assert(context->loaded);
  if (!optimizer->schedule.seats.count)
    begin(optimizer);
  while (may_continue(context, UINT64_MAX)) {
    optimizer->peers->share(optimizer, true);
    if (may_continue(context, UINT64_MAX))
      take_next_turn(optimizer);
  }
}
