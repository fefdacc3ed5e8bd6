// How good a learnt constraint is; smaller is better.
#ifndef PBOPT_STRATEGY_QUALITY_H
#define PBOPT_STRATEGY_QUALITY_H

#include "src/core/state.h"

// The tiers. Only a constraint that might still rise into a better one is measured again.
enum { QUALITY_BEST = 2, QUALITY_GOOD = 6, QUALITY_HOPELESS = 15 };

// Measures a constraint that has just been learnt.
void quality_initialise(Core *core, Constraint *constraint);
void quality_update(Core *core, Constraint *constraint);

// For every constraint that analysis meets.
static inline void quality_note_use(Core *core, Constraint *constraint) {
  if (!constraint->learnt)
    return;
  constraint->last_used = (uint32_t)core->statistics.conflicts;
  if (constraint->quality > QUALITY_BEST && constraint->quality <= QUALITY_HOPELESS)
    quality_update(core, constraint);
}

#endif
