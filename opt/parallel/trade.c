#include "opt/parallel/trade.h"

#include "opt/bounds.h"
#include "opt/local/polish.h"
#include "opt/parallel/trade_constraints.h"

// A solution that comes in costs some passes over the model.
enum { TRADES_PER_SLICE = 4, TICKS_PER_TERM = 4 };

void trader_release(Trader *trader) {
  news_release(&trader->outgoing);
  news_release(&trader->incoming);
  integer_release(&trader->known_bound);
  integer_release(&trader->foreign_bound);
  lessons_release(&trader->lessons);
  VECTOR_RELEASE(trader->part);
  integer_release(&trader->number);
  *trader = (Trader){0};
}

uint64_t trade_next_tick(const Optimizer *optimizer) {
  return optimizer->trader.board ? optimizer->trader.next_tick : UINT64_MAX;
}

static void give_solution(Optimizer *optimizer, Bytes *bytes) {
  Trader *trader = &optimizer->trader;
  if (!optimizer->solution || trader->given_solutions == optimizer->statistics.solutions)
    return;
  trader->given_solutions = optimizer->statistics.solutions;
  const uint32_t count = model_variable_count(optimizer->model);
  wire_put_integer(bytes, optimizer->upper);
  const size_t start = bytes->size;
  VECTOR_EXTEND(*bytes, start + count / 8 + 1);
  for (Variable variable = 0; variable < count; variable++)
    bytes->data[start + variable / 8] |= (uint8_t)(optimizer->solution[variable] << variable % 8);
}

// It passes this worker's gate like any other, so the cost that it comes with only saves time.
static void take_solution(Optimizer *optimizer, Wire wire) {
  Trader *trader = &optimizer->trader;
  wire_get_integer(&wire, &trader->number);
  if (optimizer->solution && !integer_less(trader->number, optimizer->upper))
    return;
  const uint32_t count = model_variable_count(optimizer->model);
  bool *values = candidate_values(optimizer);
  for (Variable variable = 0; variable < count && variable / 8 < wire.left; variable++)
    values[variable] = wire.next[variable / 8] >> variable % 8 & 1;
  const Origin origin = optimizer->finished ? ORIGIN_GUESS : ORIGIN_OTHER;
  if (!offer_candidate(optimizer, origin) || !integer_equal(trader->number, optimizer->upper))
    optimizer->rejected = optimizer->finished = true;
  trader->given_solutions = optimizer->statistics.solutions;
  optimizer->statistics.imported_solutions++;
  optimizer->schedule.holder = NULL;
  polish_incumbent(optimizer);
}

static void give_bound(Optimizer *optimizer, Bytes *bytes) {
  Trader *trader = &optimizer->trader;
  const Integer bound = proved_bound(optimizer);
  if (!integer_less(trader->known_bound, bound))
    return;
  integer_set(&trader->known_bound, bound);
  wire_put_integer(bytes, bound);
}

static void take_bound(Optimizer *optimizer, Wire wire) {
  Trader *trader = &optimizer->trader;
  wire_get_integer(&wire, &trader->foreign_bound);
  if (!integer_less(optimizer->lower, trader->foreign_bound))
    return;
  integer_set(&trader->known_bound, trader->foreign_bound);
  optimizer->statistics.imported_bounds++;
  raise_lower(optimizer, trader->foreign_bound);
}

static void give_verdict(const Optimizer *optimizer, Bytes *bytes) {
  if (!optimizer->finished || (optimizer->solution && !optimizer->rejected))
    return;
  wire_put(bytes, optimizer->rejected);
  FOR_EACH (literal, optimizer->failed_assumptions)
    wire_put(bytes, *literal);
}

static void take_verdict(Optimizer *optimizer, Wire wire) {
  optimizer->rejected = wire_get(&wire) || optimizer->solution;
  while (wire.left)
    VECTOR_PUSH(optimizer->failed_assumptions, (Literal)wire_get(&wire));
  optimizer->finished = true;
  optimizer->statistics.imported_verdicts++;
}

void trade_give(Optimizer *optimizer) {
  Trader *trader = &optimizer->trader;
  if (!trader->board || !optimizer->loaded)
    return;
  Bytes *topics = trader->outgoing.topics;
  give_solution(optimizer, &topics[TOPIC_SOLUTION]);
  give_bound(optimizer, &topics[TOPIC_BOUND]);
  give_verdict(optimizer, &topics[TOPIC_VERDICT]);
  if (!optimizer->finished)
    give_lessons(optimizer);
  if (!news_is_empty(&trader->outgoing))
    board_post(trader->board, &trader->reader, &trader->outgoing);
  news_clear(&trader->outgoing);
}

static void take(Optimizer *optimizer, Topics topics) {
  static void (*const takers[TOPICS])(Optimizer *, Wire) = {[TOPIC_SOLUTION] = take_solution,
                                                            [TOPIC_BOUND] = take_bound,
                                                            [TOPIC_VERDICT] = take_verdict,
                                                            [TOPIC_LEADERS] = take_leaders,
                                                            [TOPIC_LESSONS] = take_lessons};
  Trader *trader = &optimizer->trader;
  board_collect(trader->board, &trader->reader, topics, &trader->incoming);
  for (Topic topic = 0; topic < TOPICS && !optimizer->finished; topic++)
    if (trader->incoming.topics[topic].size)
      takers[topic](optimizer, wire_of(&trader->incoming.topics[topic]));
  news_clear(&trader->incoming);
}

void trade(Optimizer *optimizer, bool is_between_turns) {
  Trader *trader = &optimizer->trader;
  if (!trader->board)
    return;
  trade_give(optimizer);
  Topics topics = ANSWER_TOPICS;
  if (!stop_requested(optimizer->stop) &&
      (is_between_turns ||
       conflicts_now(optimizer) - trader->lessons_taken_at >= optimizer->settings.patience)) {
    topics |= ONLY_TOPIC(TOPIC_LEADERS) | ONLY_TOPIC(TOPIC_LESSONS);
    trader->lessons_taken_at = conflicts_now(optimizer);
  }
  take(optimizer, topics);
  trader->next_tick = ticks_now(optimizer) + optimizer->settings.slice_ticks / TRADES_PER_SLICE +
                      TICKS_PER_TERM * model_term_count(optimizer->model) + 1;
}

// An optimizer that has finished leaves its core alone.
void trade_salvage(Optimizer *optimizer) {
  Trader *trader = &optimizer->trader;
  if (!trader->board || !optimizer->loaded)
    return;
  optimizer->finished = true;
  news_clear(&trader->outgoing);
  news_clear(&trader->incoming);
  trader->given_solutions = trader->reader.seen[TOPIC_SOLUTION] = 0;
  give_solution(optimizer, &trader->outgoing.topics[TOPIC_SOLUTION]);
  board_post(trader->board, &trader->reader, &trader->outgoing);
  board_collect(trader->board, &trader->reader, ONLY_TOPIC(TOPIC_SOLUTION), &trader->incoming);
  if (trader->incoming.topics[TOPIC_SOLUTION].size)
    take_solution(optimizer, wire_of(&trader->incoming.topics[TOPIC_SOLUTION]));
}
