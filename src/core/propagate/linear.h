// Propagates constraints with general coefficients, in all three widths.
#ifndef PBOPT_CORE_PROPAGATE_LINEAR_H
#define PBOPT_CORE_PROPAGATE_LINEAR_H

#include "src/core/state.h"

// Watches the constraint and assigns what it implies. It must not be violated, and none of its
// literals may wait for propagation.
void linear_attach(Cdcl *cdcl, Constraint *constraint);
// The second half of that, for one that has its slot. Returns false if it is violated.
bool linear_watch(Cdcl *cdcl, Constraint *constraint);
// At the root. Returns false if the constraint is then violated.
bool linear_tighten(Cdcl *cdcl, Constraint *constraint, Integer increase);

// Tells the watchers of a literal that it is false. Returns false at a conflict.
bool linear_propagate(Cdcl *cdcl, Literal falsified);
// Undoes that.
void linear_restore(Cdcl *cdcl, Literal falsified);

#endif
