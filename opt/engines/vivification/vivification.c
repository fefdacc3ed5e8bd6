#include "opt/engines/vivification/vivification.h"

#include "src/simplify/simplify.h"

#define VIVIFICATION_COUNTERS(COUNTER) BOOKED_COUNTERS(COUNTER, "vivification-turns", NULL, NULL)

// The CDCL core remembers which clauses have been tried, so the context is all the state.
static void *create(Context *context, void *counters) {
  (void)counters;
  return context;
}

static void release(void *state) { (void)state; }

static bool is_ready(const void *state) {
  const Context *context = state;
  return context->settings.presolve && context->settings.techniques.vivification;
}

static Gain run(void *state, Turn turn) {
  Context *context = state;
  assert(turn.end >= ticks_now(context));
  cdcl_vivify(context->cdcl, turn.end - ticks_now(context));
  return take_gain(context);
}

const Engine vivification_engine = {.name = "vivification",
                                    .counters = COUNTER_NAMES(VIVIFICATION_COUNTERS),
                                    .create = create,
                                    .release = release,
                                    .is_ready = is_ready,
                                    .run = run,
                                    .hear_change = ignore_change};
