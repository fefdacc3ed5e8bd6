#include "opt/schedule/seats.h"

#include <math.h>

_Static_assert(ENGINE_COUNT *STYLES <= MOST_SEATS, "each engine may have a seat in each style");

// The part of the bonus that a complete search gets. It starts with a large effort, and gains on
// almost any instance at first, which would crowd the others out.
#define SEARCH_BONUS 0.2
// Cores that are on course take ever longer, so their search needs more to finish.
#define BOUNDING_BONUS 0.6

const WorkerProfile sole_profile = {{1, 1}, {1, 1}, {1, 1}, 1, 1, 1, 1, false};

Seats seats_of_table(void) {
  Seats seats = {0};
  uint8_t kinds = 0;
  for (size_t row = 0; row < ENGINE_COUNT; row++) {
    const Engine *engine = engine_table[row].engine;
    for (Style style = 0; style < (engine->has_styles ? STYLES : 1); style++)
      seats.all[seats.count++] = (Seat){row, style, engine->focus ? kinds++ : 0};
  }
  assert(kinds <= FOCUS_KINDS);
  return seats;
}

bool seat_is_ready(const Engines *engines, Seat seat) {
  return engines->states[seat.row] &&
         (seat.style == STYLE_CUTTING_PLANES ||
          engines->context->settings.cdcl.strategy.analysis == ANALYSIS_AUTO) &&
         engine_table[seat.row].engine->is_ready(engines->states[seat.row]);
}

double seat_suitability(const Engines *engines, Seat seat) {
  const Engine *engine = engine_table[seat.row].engine;
  const double suitability =
      engine->suitability ? engine->suitability(engines->states[seat.row], seat.style) : 1;
  assert(0 < suitability && suitability <= 1);
  return suitability;
}

uint64_t seat_price(const Engines *engines, Seat seat) {
  const Engine *engine = engine_table[seat.row].engine;
  return engine->price ? engine->price(engines->states[seat.row]) : 0;
}

bool is_complete_search(Seat seat) {
  return engine_table[seat.row].role == ROLE_IMPROVING ||
         engine_table[seat.row].role == ROLE_BOUNDING;
}

static double profile_factor(const Context *context, const WorkerProfile *profile, Seat seat) {
  switch (engine_table[seat.row].role) {
  case ROLE_IMPROVING:
    return (context->objective.input.terms.size ? profile->improving
                                                : profile->deciding)[seat.style];
  case ROLE_BOUNDING:
    return profile->bounding[seat.style];
  case ROLE_RELAXING:
    return context->teamwork.awaits_presolve ? 0 : profile->relaxing;
  case ROLE_BRANCHING:
    return context->teamwork.awaits_presolve ? 0 : profile->branching;
  case ROLE_HEURISTIC:
    return profile->heuristic;
  case ROLE_DIVIDING:
    return profile->dividing;
  default:
    return 1;
  }
}

static Bid bid_of(const Engines *engines, const WorkerProfile *profile, Seat seat) {
  if (!seat_is_ready(engines, seat))
    return (Bid){0};
  const Context *context = engines->context;
  const Engine *engine = engine_table[seat.row].engine;
  const double weight = profile_factor(context, profile, seat) * seat_suitability(engines, seat);
  const double prospect = engine->prospect ? engine->prospect(engines->states[seat.row]) : 1;
  assert(prospect >= 1);
  const double effort = weight * context->settings.efforts[seat.row];
  return (Bid){effort, weight * context->settings.gain_bonus, seat_price(engines, seat),
               (prospect - 1) * effort};
}

// Returns the sum of their efforts.
static double bid_for_searches(const Seats *seats, const Engines *engines,
                               const WorkerProfile *profile, Bid *bids) {
  double sum = 0;
  for (size_t i = 0; i < seats->count; i++) {
    if (!is_complete_search(seats->all[i]))
      continue;
    bids[i] = bid_of(engines, profile, seats->all[i]);
    sum += bids[i].effort;
  }
  return sum;
}

// A worker that is meant for other work keeps to that.
static void take_over(const Seats *seats, const Engines *engines, const WorkerProfile *profile,
                      Bid *bids, size_t taker) {
  const Seat seat = seats->all[taker];
  const double part = engine_table[seat.row].engine->takeover(engines->states[seat.row]) *
                      fmin(profile_factor(engines->context, profile, seat), 1);
  assert(0 <= part && part < 1);
  for (size_t i = 0; i < seats->count; i++) {
    if (!is_complete_search(seats->all[i]))
      continue;
    bids[taker].effort += part * bids[i].effort;
    bids[i].effort *= 1 - part;
    bids[i].bonus *= 1 - part;
  }
}

// The complete searches pass on to each other what one of them cannot use, so that the other
// engines' parts do not depend on how many take part. If the profile names none that is ready, all
// that are do.
void seats_bid(const Seats *seats, const Engines *engines, const WorkerProfile *profile,
               Bid *bids) {
  double used = bid_for_searches(seats, engines, profile, bids);
  if (used == 0)
    used = bid_for_searches(seats, engines, &sole_profile, bids);
  assert(used > 0);
  double granted = 0;
  for (const Seat *seat = seats->all; seat != seats->all + seats->count; seat++)
    if (is_complete_search(*seat) && seat->style == STYLE_CUTTING_PLANES)
      granted += engines->context->settings.efforts[seat->row];
  for (size_t i = 0; i < seats->count; i++) {
    if (is_complete_search(seats->all[i])) {
      bids[i].effort *= granted / used;
      bids[i].bonus *=
          engine_table[seats->all[i].row].role == ROLE_BOUNDING ? BOUNDING_BONUS : SEARCH_BONUS;
    } else {
      bids[i] = bid_of(engines, profile, seats->all[i]);
    }
  }
  for (size_t i = 0; i < seats->count; i++)
    if (bids[i].effort > 0 && engine_table[seats->all[i].row].engine->takeover)
      take_over(seats, engines, profile, bids, i);
}
