#include "opt/engine.h"

#include "opt/local/construct.h"
#include "opt/question.h"

// With this many cores for each term of the objective, they have split its weights to crumbs.
enum { SHREDDING_CORES = 16 };

_Static_assert((int)CORE_ENGINES <= (int)FOCUS_KINDS, "each is a kind of focus");

// Core-guided search alone may find no solution for a long time, so linear search finds the first.
// It also helps out when many different weights would take exponentially many cores.
static bool linear_takes_part(const Optimizer *optimizer) {
  return optimizer->settings.mode != MODE_CORE || !optimizer->solution ||
         optimizer->guided.cores > SHREDDING_CORES * optimizer->objective.input.terms.size;
}

static bool guided_takes_part(const Optimizer *optimizer) {
  return optimizer->settings.mode != MODE_LINEAR && optimizer->objective.costs.size &&
         !question_assumes(optimizer);
}

static bool greedy_takes_part(const Optimizer *optimizer) {
  const Local *local = &optimizer->local;
  return optimizer->settings.greedy && !local->is_unfit && local->constructions < GREED_KINDS;
}

static bool local_search_takes_part(const Optimizer *optimizer) {
  return optimizer->settings.local_search && !optimizer->local.is_unfit;
}

static bool neighbourhoods_take_part(const Optimizer *optimizer) {
  return optimizer->settings.neighbourhoods && !optimizer->local.is_unfit && optimizer->solution &&
         local_has_room(optimizer->model);
}

#define COUNTERS(name)                                                                             \
  offsetof(LoopStatistics, name##_ticks), offsetof(LoopStatistics, name##_solutions)
#define LINEAR ROLE_IMPROVING, linear_takes_part, linear_search_run, COUNTERS(linear)
#define GUIDED ROLE_BOUNDING, guided_takes_part, guided_run, COUNTERS(guided)

// Cutting planes refute what clauses cannot, and clauses come many times faster, so each search of
// the core runs in both ways. Until there is a solution, the last of them tries the costly phases,
// which often satisfy the constraints at once.
const Engine engines[ENGINES] = {
    {LINEAR,
     {.active = GROUP_BOUNDS | GROUP_LINEAR, .learnt = GROUP_LINEAR, .follows_solution = true}},
    {GUIDED, {.active = GROUP_GUIDED, .learnt = GROUP_GUIDED, .bias = 1}},
    {GUIDED, {.clauses_only = true, .bias = 1}},
    {LINEAR, {.active = GROUP_BOUNDS, .clauses_only = true, .follows_solution = true, .bias = -1}},
    {ROLE_OPENING, greedy_takes_part, greedy_run, COUNTERS(greedy), {0}},
    {ROLE_HEURISTIC, local_search_takes_part, local_search_run, COUNTERS(local), {0}},
    {ROLE_HEURISTIC,
     neighbourhoods_take_part,
     neighbourhood_search_run,
     COUNTERS(neighbourhood),
     {0}},
    {ROLE_RELAXING,
     lp_takes_part,
     lp_run,
     COUNTERS(lp),
     {.active = GROUP_BOUNDS | GROUP_LP,
      .learnt = GROUP_LP,
      .follows_solution = true,
      .kind = CORE_ENGINES}},
};
