#include "src/strategy/reduce.h"

#include "src/core/collect.h"
#include "src/core/store.h"
#include "src/core/trail.h"
#include "src/strategy/quality.h"

#include <math.h>

enum {
  // Very long constraints bring a reduction forward: 8 MiB of them at the default interval.
  WORDS_PER_CONFLICT = 512,
  // The input is stripped of fixed literals once the search has cost this many ticks a word of it.
  SIMPLIFY_TICKS_PER_WORD = 50
};

void reducer_initialise(Reducer *reducer, uint32_t interval) {
  *reducer = (Reducer){.interval = interval};
}

bool reduce_due(const Core *core) {
  const Reducer *reducer = &core->reducer;
  return core->statistics.conflicts - reducer->last_conflicts >= reducer->interval ||
         reducer->words > reducer->interval * WORDS_PER_CONFLICT;
}

static bool is_protected(const Constraint *constraint, uint64_t idle, uint64_t round) {
  if (constraint->quality <= QUALITY_BEST)
    return constraint->form == FORM_CLAUSE || idle < 4 * round;
  return constraint->quality <= QUALITY_GOOD && idle < round;
}

// Of the rest, the half that has been idle longest goes.
static void discard_idle(Core *core) {
  const uint64_t round = core->statistics.conflicts - core->reducer.last_conflicts;
  Keys *keys = &core->keys;
  keys->size = 0;
  FOR_EACH (ref, core->learnts) {
    const Constraint *constraint = constraint_at(core, *ref);
    const uint32_t idle = (uint32_t)core->statistics.conflicts - constraint->last_used;
    if (!is_protected(constraint, idle, round))
      VECTOR_PUSH(*keys, key_of(idle, *ref));
  }
  sort_keys(keys);
  for (size_t i = keys->size / 2; i < keys->size; i++) {
    discard(core, constraint_at(core, key_item(keys->data[i])));
    core->statistics.deleted++;
  }
}

static bool simplification_due(const Core *core) {
  const Reducer *reducer = &core->reducer;
  return core->trail.size > reducer->simplified_fixed &&
         core->statistics.ticks - reducer->simplified_ticks >
             core->arena.size * SIMPLIFY_TICKS_PER_WORD;
}

void reduce(Core *core) {
  Reducer *reducer = &core->reducer;
  CoreStatistics *statistics = &core->statistics;
  backtrack(core, 0);
  discard_idle(core);
  if (simplification_due(core)) {
    collect(core, 0);
    statistics->simplifications++;
    reducer->simplified_fixed = core->trail.size;
    reducer->simplified_ticks = statistics->ticks;
  } else {
    collect(core, core->first_garbage);
  }
  statistics->reductions++;
  reducer->last_conflicts = statistics->conflicts;
  reducer->words = 0;
  reducer->interval =
      (uint64_t)(core->settings.reduce_interval * sqrt(1 + (double)statistics->reductions / 16));
}
