// Drops idle extension variables.
#ifndef PBOPT_CORE_STRATEGY_RETRACT_H
#define PBOPT_CORE_STRATEGY_RETRACT_H

#include "src/core/state.h"

// At the root: drops the half with the lowest scores and those defined over them, and discards
// every constraint that mentions one. A collection must follow.
void retract_idle_extensions(Cdcl *cdcl);

#endif
