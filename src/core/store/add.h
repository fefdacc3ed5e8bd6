// Adding a constraint at the root, for the core's own use.
#ifndef PBOPT_CORE_STORE_ADD_H
#define PBOPT_CORE_STORE_ADD_H

#include "src/core/state.h"

// Clears the inequality. NULL if it needs no place in the arena.
Constraint *add_ordinary(Cdcl *cdcl, Inequality *inequality);

#endif
