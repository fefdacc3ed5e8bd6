// Sets learnt constraints aside while the saved phases satisfy much of them, and brings them back.
#ifndef PBOPT_CORE_STRATEGY_FREEZE_H
#define PBOPT_CORE_STRATEGY_FREEZE_H

#include "src/core/state.h"

// The share of the coefficients that the saved phases satisfy: psm / size for a clause.
double satisfied_share(Cdcl *cdcl, const Constraint *constraint);

// At the root: discards, freezes and thaws, but only by flags. Returns the first constraint that a
// collection must see, or NO_REF.
Ref freezer_clean(Cdcl *cdcl);
// After that collection. Returns false if a thawed constraint leads to a conflict.
bool freezer_wake_thawed(Cdcl *cdcl);

#endif
