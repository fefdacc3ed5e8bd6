// Checkers of the trail and of propagation; see fault.h. They trust the arena, and hold between the
// steps of the search, but not at a conflict or during its analysis.
#ifndef PBOPT_CORE_PROPAGATE_CHECK_H
#define PBOPT_CORE_PROPAGATE_CHECK_H

#include "src/core/fault.h"
#include "src/core/state.h"

// Values, levels, and that each reason above the root implies its literal.
const char *trail_fault(const Cdcl *cdcl);
// That the lists hold just the watches that the constraints of every form should have.
const char *watches_fault(const Cdcl *cdcl);
// What counted and watched linear constraints have added up, against a fresh sum.
const char *slacks_fault(const Cdcl *cdcl);
// With nothing left to propagate: that no active constraint is violated or implies a free literal.
const char *fixpoint_fault(const Cdcl *cdcl);

#endif
