// Target phases and rephasing, after Biere and Fleury, "Chasing Target Phases", 2020. A stable
// phase decides towards the longest trail that had no conflict, and now and then starts afresh.
#ifndef PBOPT_CORE_STRATEGY_REPHASE_H
#define PBOPT_CORE_STRATEGY_REPHASE_H

#include "src/core/state.h"

// At a conflict above the root, while the decider aims.
void note_consistent_trail(Cdcl *cdcl);
// At a restart. Goes back to the root if it does.
void rephase_if_due(Cdcl *cdcl);

#endif
