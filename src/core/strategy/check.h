// The checker of the order of decisions; see fault.h.
#ifndef PBOPT_CORE_STRATEGY_CHECK_H
#define PBOPT_CORE_STRATEGY_CHECK_H

#include "src/core/fault.h"
#include "src/core/state.h"

// The heap and the queue, and that one of them will yield each free variable.
const char *decider_fault(const Cdcl *cdcl);

#endif
