#include "opt/engines/greedy/greedy.h"

#include "opt/engines/greedy/construct.h"
#include "opt/engines/greedy/knapsack.h"
#include "opt/engines/greedy/opening.h"
#include "opt/engines/greedy/polish.h"

static void *create(Context *context, void *counters) {
  Greedy *greedy = memory_zeroed(1, sizeof *greedy);
  greedy->context = context;
  greedy->counters = counters;
  return greedy;
}

static void release_scratch(Greedy *greedy) {
  VECTOR_RELEASE(greedy->order);
  key_queue_release(&greedy->flips);
  VECTOR_RELEASE(greedy->mendings);
  VECTOR_RELEASE(greedy->slacks);
  knapsack_release(&greedy->knapsack);
  walk_release(&greedy->walk);
  greedy->walk = (Walk){0};
}

static void release(void *state) {
  release_scratch(state);
  memory_free(state);
}

static bool is_ready(const void *state) {
  const Greedy *greedy = state;
  const Context *context = greedy->context;
  return context->settings.greedy && primal_is_ready(context) &&
         greedy->constructions < GREED_KINDS;
}

static Gain run(void *state, Turn turn) {
  (void)turn;
  Greedy *greedy = state;
  construct_by_each_greed(greedy);
  return take_gain(greedy->context);
}

static void try_trivial(void *state) {
  Greedy *greedy = state;
  if (greedy->context->settings.greedy && may_continue(greedy->context, UINT64_MAX))
    try_trivial_assignments(greedy);
}

static void try_opening(void *state) { open_greedily(state); }

// Loading comes next, and needs the room.
static void open_search(void *state) {
  const bool had_memory = memory_guarded(try_opening, state);
  release_scratch(state);
  if (!had_memory)
    memory_exhausted();
}

// The heuristics' solutions are local optima already.
static void hear_incumbent(void *state, Origin origin) {
  if (origin == ORIGIN_CDCL || origin == ORIGIN_PEER)
    polish_incumbent(state);
}

static uint64_t price(const void *state) { return primal_price(((const Greedy *)state)->context); }

const Engine greedy_engine = {.name = "greedy",
                              .counters = COUNTER_NAMES(GREEDY_COUNTERS),
                              .works_unloaded = true,
                              .create = create,
                              .release = release,
                              .is_ready = is_ready,
                              .run = run,
                              .price = price,
                              .guess = try_trivial,
                              .open = open_search,
                              .hear_incumbent = hear_incumbent};
