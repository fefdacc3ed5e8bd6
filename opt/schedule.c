#include "opt/schedule.h"

#include "opt/balance.h"

// A turn lasts its engine's share times the slice.
enum {
  MAX_SHARE = 4,
  // With this many cores for each term of the objective, they have split its weights to crumbs.
  SHREDDING_CORES = 16
};

typedef struct {
  void (*run)(Optimizer *optimizer, uint64_t turn_end);
  Focus focus;
} Engine;

// Cutting planes refute what clauses cannot, and clauses come many times faster, so each search
// runs in both ways. Until there is a solution, the last one tries the costly phases, which often
// satisfy the constraints at once.
static const Engine engines[] = {
    {linear_search_run,
     {.active = SHELF_BOUNDS | SHELF_LINEAR, .learnt = SHELF_LINEAR, .follows_solution = true}},
    {guided_run, {.active = SHELF_GUIDED, .learnt = SHELF_GUIDED, .bias = 1}},
    {guided_run, {.clauses_only = true, .bias = 1}},
    {linear_search_run,
     {.active = SHELF_BOUNDS, .clauses_only = true, .follows_solution = true, .bias = -1}},
};

enum { ENGINES = sizeof engines / sizeof *engines };
_Static_assert((int)ENGINES <= (int)FOCUS_KINDS, "each engine is a kind of focus");

static bool improves_solutions(const Engine *engine) { return engine->run == linear_search_run; }

static bool mixes_analyses(const Optimizer *optimizer) {
  return optimizer->settings.core.strategy.analysis == ANALYSIS_AUTO;
}

// Core-guided search alone may find no solution for a long time, so linear search finds the first.
// It also helps out when many different weights would take exponentially many cores.
static bool takes_part(const Optimizer *optimizer, const Engine *engine) {
  const Mode mode = optimizer->settings.mode;
  if (engine->focus.clauses_only && !mixes_analyses(optimizer))
    return false;
  if (improves_solutions(engine))
    return mode != MODE_CORE || !optimizer->solution ||
           optimizer->statistics.cores > SHREDDING_CORES * optimizer->objective.input.terms.size;
  return mode != MODE_LINEAR && optimizer->objective.costs.size;
}

// Returns whether the engine deserves more: it moved its bound, or seeks the first solution.
static bool take_turn(Optimizer *optimizer, const Engine *engine, uint64_t ticks) {
  LoopStatistics *statistics = &optimizer->statistics;
  const Integer *bound = improves_solutions(engine) ? &optimizer->upper : &optimizer->lower;
  Integer before = integer_copy(*bound);
  Focus focus = engine->focus;
  focus.kind = (uint8_t)(engine - engines);
  core_focus(optimizer->core, focus);
  const uint64_t start = ticks_now(optimizer);
  engine->run(optimizer, start + ticks);
  *(improves_solutions(engine) ? &statistics->linear_ticks : &statistics->guided_ticks) +=
      ticks_now(optimizer) - start;
  const bool moved = !integer_equal(before, *bound);
  integer_release(&before);
  return moved || (improves_solutions(engine) && !optimizer->solution);
}

static bool take_balanced_turn(Optimizer *optimizer, const Engine *engine, Balance *balance,
                               uint64_t ticks) {
  if (!mixes_analyses(optimizer))
    return take_turn(optimizer, engine, ticks);
  const CoreStatistics before = *core_statistics(optimizer->core);
  const uint64_t granted = balance_turn(balance, engine->focus.clauses_only, ticks);
  optimizer->statistics.shortened_turns += granted < ticks;
  const bool deserves_more = take_turn(optimizer, engine, granted);
  if (!engine->focus.clauses_only)
    balance_observe(balance, optimizer, &before);
  return deserves_more;
}

void schedule(Optimizer *optimizer) {
  uint64_t extra_shares[ENGINES] = {0};
  Balance linear_balance = balance_from_structure(optimizer);
  Balance guided_balance = linear_balance;
  // A change of turn costs the trail, so turns start longer on a large instance, and grow.
  uint64_t slice = optimizer->settings.slice_ticks + 4 * model_term_count(optimizer->model);
  for (size_t turn = 0; may_continue(optimizer, UINT64_MAX); turn = (turn + 1) % ENGINES) {
    uint64_t *extra = &extra_shares[turn];
    if (!takes_part(optimizer, &engines[turn]))
      continue;
    Balance *balance = improves_solutions(&engines[turn]) ? &linear_balance : &guided_balance;
    if (take_balanced_turn(optimizer, &engines[turn], balance, (1 + *extra) * slice))
      *extra += 1 + *extra < MAX_SHARE;
    else
      *extra -= *extra > 0;
    slice += slice / 32 + 1;
  }
}
