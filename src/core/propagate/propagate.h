// Unit propagation over all forms.
#ifndef PBOPT_CORE_PROPAGATE_PROPAGATE_H
#define PBOPT_CORE_PROPAGATE_PROPAGATE_H

#include "src/core/state.h"

// Returns false, with cdcl->conflict set, if a constraint is violated.
bool propagate(Cdcl *cdcl);
// Goes back to the root and propagates there. False if the constraints are unsatisfiable.
bool settle_root(Cdcl *cdcl);

#endif
