// Gives a constraint its first watches, and assigns what it implies. It must not be violated, and
// no false literal of a linear one may wait for propagation.
#ifndef PBOPT_CORE_PROPAGATE_ATTACH_H
#define PBOPT_CORE_PROPAGATE_ATTACH_H

#include "src/core/state.h"

// For one that lies in the arena. A frozen one is parked instead.
void attach(Cdcl *cdcl, Constraint *constraint);
void attach_binary(Cdcl *cdcl, Literal first, Literal second);

#endif
