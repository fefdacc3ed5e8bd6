// Takes the watches from constraints that would only slow the coming searches, and gives them back.
#ifndef PBOPT_CORE_STORE_PARK_H
#define PBOPT_CORE_STORE_PARK_H

#include "src/core/state.h"

// Whether the constraint is in an active group, or in none.
bool is_in_focus(const Cdcl *cdcl, const Constraint *constraint);

// Watches a parked constraint again, at the root with nothing left to propagate. The root may have
// changed meanwhile, so it propagates; returns false at a conflict.
bool wake(Cdcl *cdcl, Constraint *constraint);

// These two follow a change of the active groups, on the same terms.
void park_unwanted(Cdcl *cdcl);
bool wake_wanted(Cdcl *cdcl);

#endif
