#include "opt/parallel/sharer.h"

#include "opt/parallel/shared_constraints.h"

// Frequent exchanges keep the workers' bounds close. But a solution that comes in costs some passes
// over the model, so they are further apart on a large one.
enum { EXCHANGES_PER_SLICE = 4, TICKS_PER_TERM = 4 };

static void hear_reduction(void *state, const ReductionEvent *event) {
  if (event->stage == STAGE_CLAUSE)
    give_leader_clause(state, event->clause);
  if (event->stage == STAGE_ENDED && event->kinds == REDUCTION_SYMMETRY)
    sharer_give(state);
}

void sharer_initialise(Sharer *sharer, Context *context) {
  sharer->context = context;
  reductions_subscribe(&context->reductions, (ReductionSubscriber){hear_reduction, sharer});
}

void sharer_connect(Sharer *sharer, Exchange *exchange) {
  assert(exchange && !sharer->exchange);
  sharer->exchange = exchange;
  sharer->context->reductions.is_shared = true;
}

void sharer_release(Sharer *sharer) {
  message_release(&sharer->outgoing);
  message_release(&sharer->incoming);
  integer_release(&sharer->known_bound);
  shared_release(&sharer->constraints);
  VECTOR_RELEASE(sharer->part);
  integer_release(&sharer->number);
  sharer->context->reductions.is_shared = false;
  *sharer = (Sharer){.context = sharer->context};
}

uint64_t sharer_next_tick(const Sharer *sharer) {
  return sharer->exchange ? sharer->next_tick : UINT64_MAX;
}

static void give_solution(Sharer *sharer, Bytes *bytes) {
  Context *context = sharer->context;
  if (!context->bounds.solution || sharer->given_solutions == context->statistics.solutions)
    return;
  sharer->given_solutions = context->statistics.solutions;
  const uint32_t count = model_variable_count(context->model);
  wire_put_integer(bytes, context->bounds.upper);
  const size_t start = bytes->size;
  VECTOR_EXTEND(*bytes, start + count / 8 + 1);
  for (Variable variable = 0; variable < count; variable++)
    bytes->data[start + variable / 8] |=
        (uint8_t)(context->bounds.solution[variable] << variable % 8);
}

// It passes this worker's gate like any other, so the cost that it comes with only saves time.
static void take_solution(Sharer *sharer, Wire wire) {
  Context *context = sharer->context;
  Bounds *bounds = &context->bounds;
  wire_get_integer(&wire, &sharer->number);
  if (bounds->solution && !integer_less(sharer->number, bounds->upper))
    return;
  const uint32_t count = model_variable_count(context->model);
  bool *values = candidate_values(context);
  for (Variable variable = 0; variable < count && variable / 8 < wire.left; variable++)
    values[variable] = wire.next[variable / 8] >> variable % 8 & 1;
  // What polishing makes of it is worth giving back.
  sharer->given_solutions = context->statistics.solutions + 1;
  if (!offer_candidate(context, bounds->finished ? ORIGIN_GUESS : ORIGIN_PEER) ||
      integer_less(sharer->number, bounds->upper))
    bounds->rejected = bounds->finished = true;
  context->statistics.imported_solutions++;
  TRACE("share", "took a solution of cost %.17g%s", integer_ratio(sharer->number, integer_of(1)),
        bounds->rejected ? ", which failed the gate" : "");
}

static void give_bound(Sharer *sharer, Bytes *bytes) {
  const Integer bound = proved_bound(sharer->context);
  if (!integer_less(sharer->known_bound, bound))
    return;
  integer_set(&sharer->known_bound, bound);
  wire_put_integer(bytes, bound);
}

static void take_bound(Sharer *sharer, Wire wire) {
  Context *context = sharer->context;
  Bounds *bounds = &context->bounds;
  wire_get_integer(&wire, &bounds->foreign);
  if (!integer_less(bounds->lower, bounds->foreign))
    return;
  integer_set(&sharer->known_bound, bounds->foreign);
  context->statistics.imported_bounds++;
  TRACE("share", "took the lower bound %.17g", integer_ratio(bounds->foreign, integer_of(1)));
  raise_lower(context, bounds->foreign, 0);
}

static void give_verdict(const Sharer *sharer, Bytes *bytes) {
  const Context *context = sharer->context;
  const Bounds *bounds = &context->bounds;
  if (!bounds->finished || (bounds->solution && !bounds->rejected))
    return;
  wire_put(bytes, bounds->rejected);
}

static void take_verdict(Sharer *sharer, Wire wire) {
  Context *context = sharer->context;
  context->bounds.rejected = wire_get(&wire) || context->bounds.solution;
  // Its author had the assumptions as facts.
  if (!context->bounds.rejected)
    blame_all_assumptions(context);
  context->bounds.finished = true;
  context->statistics.imported_verdicts++;
  TRACE("share", "took %s", context->bounds.rejected ? "word of a fault" : "a refutation");
}

void sharer_give(Sharer *sharer) {
  Context *context = sharer->context;
  if (!sharer->exchange || !context->loaded)
    return;
  Bytes *topics = sharer->outgoing.topics;
  give_solution(sharer, &topics[TOPIC_SOLUTION]);
  give_bound(sharer, &topics[TOPIC_BOUND]);
  give_verdict(sharer, &topics[TOPIC_VERDICT]);
  if (!context->bounds.finished)
    give_constraints(sharer);
  if (!message_is_empty(&sharer->outgoing))
    exchange_post(sharer->exchange, &sharer->reader, &sharer->outgoing);
  message_clear(&sharer->outgoing);
}

static void take(Sharer *sharer, Topics topics) {
  static void (*const takers[TOPICS])(Sharer *, Wire) = {[TOPIC_SOLUTION] = take_solution,
                                                         [TOPIC_BOUND] = take_bound,
                                                         [TOPIC_VERDICT] = take_verdict,
                                                         [TOPIC_LEADERS] = take_leaders,
                                                         [TOPIC_CONSTRAINTS] = take_constraints};
  exchange_collect(sharer->exchange, &sharer->reader, topics, &sharer->incoming);
  for (Topic topic = 0; topic < TOPICS && !sharer->context->bounds.finished; topic++)
    if (sharer->incoming.topics[topic].size)
      takers[topic](sharer, wire_of(&sharer->incoming.topics[topic]));
  message_clear(&sharer->incoming);
}

void share(Sharer *sharer, bool is_between_turns) {
  Context *context = sharer->context;
  if (!sharer->exchange)
    return;
  assert(context->loaded && !context->certificate.proof);
  sharer_give(sharer);
  Topics topics = ANSWER_TOPICS;
  if (!stop_requested(context->stop) &&
      (is_between_turns ||
       conflicts_now(context) - sharer->constraints_taken_at >= context->settings.patience)) {
    topics |= ONLY_TOPIC(TOPIC_LEADERS) | ONLY_TOPIC(TOPIC_CONSTRAINTS);
    sharer->constraints_taken_at = conflicts_now(context);
  }
  take(sharer, topics);
  sharer->next_tick = ticks_now(context) + context->settings.slice_ticks / EXCHANGES_PER_SLICE +
                      TICKS_PER_TERM * model_term_count(context->model) + 1;
}

// An optimizer that has finished leaves its CDCL core alone.
void sharer_salvage(Sharer *sharer) {
  Context *context = sharer->context;
  if (!sharer->exchange || !context->loaded)
    return;
  context->bounds.finished = true;
  message_clear(&sharer->outgoing);
  message_clear(&sharer->incoming);
  sharer->given_solutions = sharer->reader.seen[TOPIC_SOLUTION] = 0;
  give_solution(sharer, &sharer->outgoing.topics[TOPIC_SOLUTION]);
  exchange_post(sharer->exchange, &sharer->reader, &sharer->outgoing);
  exchange_collect(sharer->exchange, &sharer->reader, ONLY_TOPIC(TOPIC_SOLUTION),
                   &sharer->incoming);
  if (sharer->incoming.topics[TOPIC_SOLUTION].size)
    take_solution(sharer, wire_of(&sharer->incoming.topics[TOPIC_SOLUTION]));
}
