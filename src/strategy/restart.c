#include "src/strategy/restart.h"

#include "src/core/trail.h"

void restarter_initialise(Restarter *restarter, uint32_t interval) {
  *restarter = (Restarter){.interval = interval, .luby_index = 1, .luby_value = 1};
}

void restarter_learnt(Restarter *restarter) { restarter->conflicts++; }

bool restart_due(const Core *core) {
  const Restarter *restarter = &core->restarter;
  return restarter->conflicts >= restarter->interval * restarter->luby_value &&
         core->trail.size < core->assignments.size;
}

// Knuth's reluctant doubling yields the Luby sequence.
static void advance_luby(Restarter *restarter) {
  if ((restarter->luby_index & -restarter->luby_index) == restarter->luby_value) {
    restarter->luby_index++;
    restarter->luby_value = 1;
  } else {
    restarter->luby_value *= 2;
  }
}

// Decisions that outscore every free variable would be made again.
static uint32_t reusable_level(Core *core) {
  const double next = decider_top_score(core);
  const double *scores = core->decider.heap.scores.data;
  uint32_t level = core->assumption_level;
  while (level < core->level &&
         scores[variable_of(core->trail.data[core->levels.data[level + 1].start])] > next)
    level++;
  return level;
}

void restart(Core *core) {
  const uint32_t level = reusable_level(core);
  core->statistics.restarts++;
  core->statistics.reused_levels += level - core->assumption_level;
  backtrack(core, level);
  core->restarter.conflicts = 0;
  advance_luby(&core->restarter);
}
