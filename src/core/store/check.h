// The checker of the arena; see fault.h.
#ifndef PBOPT_CORE_STORE_CHECK_H
#define PBOPT_CORE_STORE_CHECK_H

#include "src/core/fault.h"
#include "src/core/state.h"

// The constraints, and all that refers to them but watches and reasons: slots, the list of learnt
// ones, handles, proof ids and the count of garbage.
const char *arena_fault(const Cdcl *cdcl);

#endif
