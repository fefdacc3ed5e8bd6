// Adding a constraint at the root, for the core's own use.
#ifndef PBOPT_CORE_ADD_H
#define PBOPT_CORE_ADD_H

#include "src/core/state.h"

// Leaves the terms of literals that are fixed at the root at 0.
void drop_fixed(const Cdcl *cdcl, Inequality *inequality);

// Into an empty inequality.
void constraint_to_inequality(const Constraint *constraint, Inequality *inequality);

// Clears the inequality. NULL if it needs no place in the arena.
Constraint *add_ordinary(Cdcl *cdcl, Inequality *inequality);

#endif
