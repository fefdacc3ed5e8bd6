// The LP-led engine in a build without Clp. It is never ready, and its counters stay at 0.
#include "opt/engines/lp/lp.h"
#include "opt/engines/lp/relaxation/counters.h"

static void *create(Context *context, void *counters) {
  (void)context;
  return counters;
}

static void release(void *state) { (void)state; }

static bool is_ready(const void *state) {
  (void)state;
  return false;
}

const Engine lp_engine = {.name = "lp",
                          .counters = COUNTER_NAMES(LP_COUNTERS),
                          .create = create,
                          .release = release,
                          .is_ready = is_ready};
