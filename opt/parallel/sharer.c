#include "opt/parallel/sharer.h"

#include "opt/bounds.h"
#include "opt/local/polish.h"
#include "opt/parallel/shared_constraints.h"

// A solution that comes in costs some passes over the model.
enum { EXCHANGES_PER_SLICE = 4, TICKS_PER_TERM = 4 };

void sharer_release(Sharer *sharer) {
  message_release(&sharer->outgoing);
  message_release(&sharer->incoming);
  integer_release(&sharer->known_bound);
  integer_release(&sharer->foreign_bound);
  shared_release(&sharer->constraints);
  VECTOR_RELEASE(sharer->part);
  integer_release(&sharer->number);
  *sharer = (Sharer){0};
}

uint64_t sharer_next_tick(const Optimizer *optimizer) {
  return optimizer->sharer.exchange ? optimizer->sharer.next_tick : UINT64_MAX;
}

static void give_solution(Optimizer *optimizer, Bytes *bytes) {
  Sharer *sharer = &optimizer->sharer;
  if (!optimizer->solution || sharer->given_solutions == optimizer->statistics.solutions)
    return;
  sharer->given_solutions = optimizer->statistics.solutions;
  const uint32_t count = model_variable_count(optimizer->model);
  wire_put_integer(bytes, optimizer->upper);
  const size_t start = bytes->size;
  VECTOR_EXTEND(*bytes, start + count / 8 + 1);
  for (Variable variable = 0; variable < count; variable++)
    bytes->data[start + variable / 8] |= (uint8_t)(optimizer->solution[variable] << variable % 8);
}

// It passes this worker's gate like any other, so the cost that it comes with only saves time.
static void take_solution(Optimizer *optimizer, Wire wire) {
  Sharer *sharer = &optimizer->sharer;
  wire_get_integer(&wire, &sharer->number);
  if (optimizer->solution && !integer_less(sharer->number, optimizer->upper))
    return;
  const uint32_t count = model_variable_count(optimizer->model);
  bool *values = candidate_values(optimizer);
  for (Variable variable = 0; variable < count && variable / 8 < wire.left; variable++)
    values[variable] = wire.next[variable / 8] >> variable % 8 & 1;
  const Origin origin = optimizer->finished ? ORIGIN_GUESS : ORIGIN_OTHER;
  if (!offer_candidate(optimizer, origin) || !integer_equal(sharer->number, optimizer->upper))
    optimizer->rejected = optimizer->finished = true;
  sharer->given_solutions = optimizer->statistics.solutions;
  optimizer->statistics.imported_solutions++;
  optimizer->schedule.holder = NULL;
  polish_incumbent(optimizer);
}

static void give_bound(Optimizer *optimizer, Bytes *bytes) {
  Sharer *sharer = &optimizer->sharer;
  const Integer bound = proved_bound(optimizer);
  if (!integer_less(sharer->known_bound, bound))
    return;
  integer_set(&sharer->known_bound, bound);
  wire_put_integer(bytes, bound);
}

static void take_bound(Optimizer *optimizer, Wire wire) {
  Sharer *sharer = &optimizer->sharer;
  wire_get_integer(&wire, &sharer->foreign_bound);
  if (!integer_less(optimizer->lower, sharer->foreign_bound))
    return;
  integer_set(&sharer->known_bound, sharer->foreign_bound);
  optimizer->statistics.imported_bounds++;
  raise_lower(optimizer, sharer->foreign_bound);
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

void sharer_give(Optimizer *optimizer) {
  Sharer *sharer = &optimizer->sharer;
  if (!sharer->exchange || !optimizer->loaded)
    return;
  Bytes *topics = sharer->outgoing.topics;
  give_solution(optimizer, &topics[TOPIC_SOLUTION]);
  give_bound(optimizer, &topics[TOPIC_BOUND]);
  give_verdict(optimizer, &topics[TOPIC_VERDICT]);
  if (!optimizer->finished)
    give_constraints(optimizer);
  if (!message_is_empty(&sharer->outgoing))
    exchange_post(sharer->exchange, &sharer->reader, &sharer->outgoing);
  message_clear(&sharer->outgoing);
}

static void take(Optimizer *optimizer, Topics topics) {
  static void (*const takers[TOPICS])(Optimizer *, Wire) = {[TOPIC_SOLUTION] = take_solution,
                                                            [TOPIC_BOUND] = take_bound,
                                                            [TOPIC_VERDICT] = take_verdict,
                                                            [TOPIC_LEADERS] = take_leaders,
                                                            [TOPIC_CONSTRAINTS] = take_constraints};
  Sharer *sharer = &optimizer->sharer;
  exchange_collect(sharer->exchange, &sharer->reader, topics, &sharer->incoming);
  for (Topic topic = 0; topic < TOPICS && !optimizer->finished; topic++)
    if (sharer->incoming.topics[topic].size)
      takers[topic](optimizer, wire_of(&sharer->incoming.topics[topic]));
  message_clear(&sharer->incoming);
}

void share(Optimizer *optimizer, bool is_between_turns) {
  Sharer *sharer = &optimizer->sharer;
  if (!sharer->exchange)
    return;
  sharer_give(optimizer);
  Topics topics = ANSWER_TOPICS;
  if (!stop_requested(optimizer->stop) &&
      (is_between_turns ||
       conflicts_now(optimizer) - sharer->constraints_taken_at >= optimizer->settings.patience)) {
    topics |= ONLY_TOPIC(TOPIC_LEADERS) | ONLY_TOPIC(TOPIC_CONSTRAINTS);
    sharer->constraints_taken_at = conflicts_now(optimizer);
  }
  take(optimizer, topics);
  sharer->next_tick = ticks_now(optimizer) + optimizer->settings.slice_ticks / EXCHANGES_PER_SLICE +
                      TICKS_PER_TERM * model_term_count(optimizer->model) + 1;
}

// An optimizer that has finished leaves its core alone.
void sharer_salvage(Optimizer *optimizer) {
  Sharer *sharer = &optimizer->sharer;
  if (!sharer->exchange || !optimizer->loaded)
    return;
  optimizer->finished = true;
  message_clear(&sharer->outgoing);
  message_clear(&sharer->incoming);
  sharer->given_solutions = sharer->reader.seen[TOPIC_SOLUTION] = 0;
  give_solution(optimizer, &sharer->outgoing.topics[TOPIC_SOLUTION]);
  exchange_post(sharer->exchange, &sharer->reader, &sharer->outgoing);
  exchange_collect(sharer->exchange, &sharer->reader, ONLY_TOPIC(TOPIC_SOLUTION),
                   &sharer->incoming);
  if (sharer->incoming.topics[TOPIC_SOLUTION].size)
    take_solution(optimizer, wire_of(&sharer->incoming.topics[TOPIC_SOLUTION]));
}
