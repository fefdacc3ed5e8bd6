#include "opt/parallel/sharer.h"

#include "opt/parallel/shared_advice.h"
#include "opt/parallel/shared_answers.h"
#include "opt/parallel/shared_constraints.h"
#include "opt/parallel/shared_formula.h"

// Frequent exchanges keep the workers' bounds close. But a solution that comes in costs some passes
// over the model, so they are further apart on a large one.
enum { EXCHANGES_PER_SLICE = 4, TICKS_PER_TERM = 4 };

void sharer_initialise(Sharer *sharer, Context *context) {
  sharer->context = context;
  reductions_subscribe(&context->reductions, (ReductionSubscriber){note_leaders, sharer});
}

static void post(Sharer *sharer) {
  if (message_is_empty(&sharer->outgoing))
    return;
  exchange_post(sharer->exchange, &sharer->reader, &sharer->outgoing);
  loans_note_post(&sharer->loans, &sharer->reader);
  message_clear(&sharer->outgoing);
}

static void meet(void *sharer) {
  give_solution(sharer);
  post(sharer);
}

void sharer_connect(Sharer *sharer, Exchange *exchange, uint32_t worker, uint32_t workers) {
  assert(exchange && !sharer->exchange && worker < workers);
  Context *context = sharer->context;
  sharer->exchange = exchange;
  context->teamwork = (Teamwork){.worker = worker,
                                 .workers = workers,
                                 .random = {context->settings.cdcl.seed},
                                 .follows_presolve = worker,
                                 .awaits_presolve = context->settings.presolve,
                                 .meet = meet,
                                 .state = sharer};
  for (Branching branching = 0; branching < BRANCHINGS; branching++)
    context->teamwork.trees[branching] = exchange_cubes(exchange, branching);
}

void sharer_release(Sharer *sharer) {
  message_release(&sharer->outgoing);
  message_release(&sharer->incoming);
  loans_release(&sharer->loans);
  integer_release(&sharer->known_bound);
  integer_release(&sharer->given_core_bound);
  VECTOR_RELEASE(sharer->formula.rest);
  VECTOR_RELEASE(sharer->fingerprints);
  shared_release(&sharer->constraints);
  VECTOR_RELEASE(sharer->literals);
  VECTOR_RELEASE(sharer->part);
  integer_release(&sharer->number);
  teamwork_release(&sharer->context->teamwork);
  *sharer = (Sharer){.context = sharer->context};
}

uint64_t sharer_next_tick(const Sharer *sharer) {
  return sharer->exchange && !sharer->is_silent ? sharer->next_tick : UINT64_MAX;
}

void sharer_give(Sharer *sharer) {
  Context *context = sharer->context;
  if (!sharer->exchange || sharer->is_silent || !context->loaded)
    return;
  give_solution(sharer);
  give_bounds(sharer);
  give_verdict(sharer);
  if (!context->bounds.finished) {
    give_formula(sharer);
    give_constraints(sharer);
    give_rates(sharer);
    give_elite(sharer);
  }
  message_trim_constraints(&sharer->outgoing);
  post(sharer);
}

static void take(Sharer *sharer, Topics topics) {
  static void (*const takers[TOPICS])(Sharer *, Wire) = {[TOPIC_SOLUTION] = take_solution,
                                                         [TOPIC_BOUND] = take_bound,
                                                         [TOPIC_VERDICT] = take_verdict,
                                                         [TOPIC_CORE_BOUND] = take_core_bound,
                                                         [TOPIC_FORMULA] = take_formula,
                                                         [TOPIC_UNITS] = take_units,
                                                         [TOPIC_CONSTRAINTS] = take_constraints,
                                                         [TOPIC_CORES] = take_cores,
                                                         [TOPIC_CUTS] = take_cuts,
                                                         [TOPIC_RATES] = take_rates,
                                                         [TOPIC_ELITE] = take_elite};
  Context *context = sharer->context;
  // Before the solution, so that it is at least as recent.
  CubeSummary cubes[BRANCHINGS];
  for (Branching branching = 0; branching < BRANCHINGS; branching++)
    cubes[branching] = cube_tree_summary(context->teamwork.trees[branching]);
  exchange_collect(sharer->exchange, &sharer->reader, topics, &sharer->incoming);
  loans_recall(&sharer->loans, &sharer->reader, context->cdcl);
  for (Topic topic = 0; topic < TOPICS && !context->bounds.finished; topic++)
    if (sharer->incoming.topics[topic].size)
      takers[topic](sharer, wire_of(&sharer->incoming.topics[topic]));
  message_clear(&sharer->incoming);
  for (Branching branching = 0; branching < BRANCHINGS && !context->bounds.finished; branching++)
    take_cubes(sharer, cubes[branching]);
}

void share(Sharer *sharer, bool is_between_turns) {
  Context *context = sharer->context;
  if (!sharer->exchange || sharer->is_silent)
    return;
  assert(context->loaded);
  const bool goes_on = !context->bounds.finished && complete_formula(sharer);
  sharer_give(sharer);
  Topics topics = ANSWER_TOPICS;
  if (goes_on && !stop_requested(context->stop))
    topics = TOPICS_UP_TO(TOPIC_ELITE);
  if (is_between_turns ||
      conflicts_now(context) - sharer->constraints_taken_at >= context->settings.patience)
    sharer->constraints_taken_at = conflicts_now(context);
  else
    topics &= ~(ONLY_TOPIC(TOPIC_CONSTRAINTS) | ONLY_TOPIC(TOPIC_CORES));
  take(sharer, topics);
  context->teamwork.awaits_presolve &= !is_presolve_settled(context);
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
  meet(sharer);
  exchange_collect(sharer->exchange, &sharer->reader, ONLY_TOPIC(TOPIC_SOLUTION),
                   &sharer->incoming);
  if (sharer->incoming.topics[TOPIC_SOLUTION].size)
    take_solution(sharer, wire_of(&sharer->incoming.topics[TOPIC_SOLUTION]));
}
