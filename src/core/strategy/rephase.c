#include "src/core/strategy/rephase.h"

#include "src/core/propagate/trail.h"

// In restart intervals. The n-th wait is n times as long.
enum { REPHASING_INTERVALS = 10 };

typedef enum { PHASES_BEST, PHASES_INVERTED, PHASES_ORIGINAL } Phases;

void note_consistent_trail(Cdcl *cdcl) {
  Decider *decider = &cdcl->decider;
  assert(cdcl->level && decider->aims);
  const uint32_t size = cdcl->levels.data[cdcl->level].start;
  if (size <= decider->target_size)
    return;
  const bool is_best = size > decider->best_size;
  for (size_t i = fixed_count(cdcl); i < size; i++) {
    const Literal literal = cdcl->trail.data[i];
    Aim *aim = &decider->aims_by_variable.data[variable_of(literal)];
    aim->target = is_negative(literal) ? -1 : 1;
    if (is_best)
      aim->best = aim->target;
  }
  decider->target_size = size;
  if (is_best)
    decider->best_size = size;
  cdcl->statistics.ticks += (size - fixed_count(cdcl)) / 4;
  cdcl->statistics.targets++;
}

void rephase_if_due(Cdcl *cdcl) {
  static const Phases cycle[] = {PHASES_BEST, PHASES_INVERTED, PHASES_BEST, PHASES_ORIGINAL};
  Decider *decider = &cdcl->decider;
  const uint64_t count = cdcl->statistics.phase_resets;
  if (!decider->aims || cdcl->statistics.conflicts - decider->rephased_at <
                            (count + 1) * REPHASING_INTERVALS * cdcl->settings.restart_interval)
    return;
  backtrack(cdcl, 0);
  const Phases phases = cycle[count % (sizeof cycle / sizeof *cycle)];
  for (size_t i = 0; i < decider->preferences.size; i++) {
    Aim *aim = &decider->aims_by_variable.data[i];
    if (phases != PHASES_BEST || aim->best)
      decider->preferences.data[i].saved_true =
          phases == PHASES_BEST ? aim->best > 0 : phases == PHASES_INVERTED;
    aim->target = 0;
  }
  decider->target_size = 0;
  if (phases == PHASES_BEST)
    decider->best_size = 0;
  decider->rephased_at = cdcl->statistics.conflicts;
  cdcl->statistics.ticks += decider->preferences.size / 4;
  cdcl->statistics.phase_resets++;
  TRACE("restart", "the saved phases are reset, in way %d", (int)phases);
}
