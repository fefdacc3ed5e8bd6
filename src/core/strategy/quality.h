// What each learnt constraint remembers for deletion: its quality, and its use.
#ifndef PBOPT_CORE_STRATEGY_QUALITY_H
#define PBOPT_CORE_STRATEGY_QUALITY_H

#include "src/core/state.h"

// The tiers, at the LBDs of 2 and 6 that are usual in SAT solvers. Only a constraint that might
// still rise into a better one is measured again.
enum { QUALITY_BEST = 2, QUALITY_GOOD = 6, QUALITY_HOPELESS = 15 };

// For a constraint that has just been learnt and has implied the literal.
void quality_initialise(Cdcl *cdcl, Constraint *constraint, Literal implied);
void quality_inherit(Cdcl *cdcl, Constraint *constraint, uint16_t quality);

void quality_update(Cdcl *cdcl, Constraint *constraint, Literal implied);
void quality_note_ranked_use(Cdcl *cdcl, Constraint *constraint, Literal implied);

// For every constraint that analysis meets: the reason for `implied`, or NO_LITERAL at a conflict.
static inline void quality_note_use(Cdcl *cdcl, Constraint *constraint, Literal implied) {
  if (!constraint->learnt)
    return;
  if (cdcl->reducer.by_activity) {
    quality_note_ranked_use(cdcl, constraint, implied);
    return;
  }
  constraint->last_used = (uint32_t)cdcl->statistics.conflicts;
  if (constraint->quality > QUALITY_BEST && constraint->quality <= QUALITY_HOPELESS)
    quality_update(cdcl, constraint, implied);
}

#endif
