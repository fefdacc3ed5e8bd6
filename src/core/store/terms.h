// Writes the terms of a stored constraint, and reads them back.
#ifndef PBOPT_CORE_STORE_TERMS_H
#define PBOPT_CORE_STORE_TERMS_H

#include "src/core/state.h"

// Fills the terms and the degree of a fresh constraint from a sorted inequality.
void linear_fill(Constraint *constraint, const Inequality *inequality);
void linear_release(Constraint *constraint);

void linear_set_group(Cdcl *cdcl, Constraint *constraint, ConstraintGroups group);
// Removes the literals that are fixed at the root. Returns false if nothing is left to enforce.
bool linear_strip(const Cdcl *cdcl, Constraint *constraint);

// Leaves the terms of literals that are fixed at the root at 0.
void drop_fixed(const Cdcl *cdcl, Inequality *inequality);

// Into an empty inequality.
void constraint_to_inequality(const Constraint *constraint, Inequality *inequality);

#endif
