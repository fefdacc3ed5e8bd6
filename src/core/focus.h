// Changes the focus, and parks the linear constraints that would only slow the coming searches.
#ifndef PBOPT_CORE_FOCUS_H
#define PBOPT_CORE_FOCUS_H

#include "src/core/state.h"

// Whether the constraint lies in an active group, or on none.
bool is_in_focus(const Cdcl *cdcl, const Constraint *constraint);

// Watches a parked constraint again, at the root with nothing left to propagate. The root may have
// changed meanwhile, so it propagates; returns false at a conflict.
bool wake(Cdcl *cdcl, Constraint *constraint);

#endif
