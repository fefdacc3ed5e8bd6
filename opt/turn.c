#include "opt/turn.h"

#include "opt/state.h"

static uint64_t *counter_at(Optimizer *optimizer, size_t offset) {
  return (uint64_t *)((char *)&optimizer->statistics + offset);
}

// Takes over both numbers.
static double share_closed(const Optimizer *optimizer, Integer lower, Integer upper) {
  Integer gap = integer_copy(optimizer->upper);
  integer_subtract(&gap, optimizer->lower);
  integer_subtract(&upper, lower);
  const double share = integer_sign(upper) > 0 ? 1 - integer_ratio(gap, upper) : 0;
  integer_release(&gap);
  integer_release(&lower);
  integer_release(&upper);
  return share;
}

// Adds to the turn what the engine does up to that tick.
static void take_leg(Optimizer *optimizer, const Engine *engine, uint64_t end, Turn *turn) {
  const uint64_t start = ticks_now(optimizer);
  const uint64_t solutions = optimizer->statistics.solutions;
  const Integer lower = integer_copy(optimizer->lower);
  const Integer upper = integer_copy(optimizer->upper);
  optimizer->checks_lp = engine == engines;
  engine->run(optimizer, end);
  optimizer->checks_lp = false;
  turn->ticks += ticks_now(optimizer) - start;
  turn->raised |= !integer_equal(lower, optimizer->lower);
  turn->gain += share_closed(optimizer, lower, upper);
  *counter_at(optimizer, engine->ticks) += ticks_now(optimizer) - start;
  *counter_at(optimizer, engine->improvements) += optimizer->statistics.solutions - solutions;
  if (optimizer->statistics.solutions != solutions) {
    turn->improved = true;
    optimizer->schedule.holder = engine;
  }
}

// Among other workers, a turn pauses now and then to trade with them.
Turn take_turn(Optimizer *optimizer, const Engine *engine, uint64_t ticks) {
  const uint64_t end = ticks_now(optimizer) + ticks;
  Turn turn = {0};
  for (;;) {
    const uint64_t pause = sharer_next_tick(optimizer);
    take_leg(optimizer, engine, least_of(end, pause), &turn);
    if (ticks_now(optimizer) < pause)
      return turn;
    share(optimizer, false);
    if (!may_continue(optimizer, end) || !engine->takes_part(optimizer))
      return turn;
  }
}
