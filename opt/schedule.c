#include "opt/schedule.h"

// A search's turn is its share times the slice.
enum { MAX_SHARE = 4 };

typedef struct {
  void (*run)(Optimizer *optimizer, uint64_t turn_end);
  const Integer *bound; // the one it is meant to move
  uint64_t *ticks;
  uint64_t share;
} Engine;

static void take_turn(Optimizer *optimizer, Engine *engine, uint64_t slice) {
  const uint64_t start = ticks_now(optimizer);
  Integer before = integer_copy(*engine->bound);
  engine->run(optimizer, start + engine->share * slice);
  *engine->ticks += ticks_now(optimizer) - start;
  if (!integer_equal(before, *engine->bound))
    engine->share += engine->share < MAX_SHARE;
  else
    engine->share -= engine->share > 1;
  integer_release(&before);
}

void schedule(Optimizer *optimizer) {
  LoopStatistics *statistics = &optimizer->statistics;
  Engine linear = {linear_search_run, &optimizer->upper, &statistics->linear_ticks, 1};
  Engine guided = {guided_run, &optimizer->lower, &statistics->guided_ticks, 1};
  const bool guides = optimizer->settings.mode != MODE_LINEAR && optimizer->objective.costs.size;
  // A change of turn costs the trail, so turns start longer on a large instance, and grow.
  uint64_t slice = optimizer->settings.slice_ticks + 4 * model_term_count(optimizer->model);
  while (may_continue(optimizer, UINT64_MAX)) {
    take_turn(optimizer, &linear, slice);
    if (guides)
      take_turn(optimizer, &guided, slice);
    slice += slice / 8;
  }
}
