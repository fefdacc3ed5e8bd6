// Constraints with general coefficients, in all three widths.
#ifndef PBOPT_CORE_LINEAR_H
#define PBOPT_CORE_LINEAR_H

#include "src/core/state.h"

// Fills the terms and the degree of a fresh constraint from a sorted inequality.
void linear_fill(Constraint *constraint, const Inequality *inequality);
void linear_release(Constraint *constraint);

// Watches the constraint and assigns what it implies. It must not be violated, and none of its
// literals may wait for propagation.
void linear_attach(Cdcl *cdcl, Constraint *constraint);
// The second half of that, for one that has its slot. Returns false if it is violated.
bool linear_watch(Cdcl *cdcl, Constraint *constraint);
void linear_set_group(Cdcl *cdcl, Constraint *constraint, ConstraintGroups group);
// Removes the literals that are fixed at the root. Returns false if nothing is left to enforce.
bool linear_strip(const Cdcl *cdcl, Constraint *constraint);
// At the root. Returns false if the constraint is then violated.
bool linear_tighten(Cdcl *cdcl, Constraint *constraint, Integer increase);

// Tells the watchers of a literal that it is false. Returns false at a conflict.
bool linear_propagate(Cdcl *cdcl, Literal falsified);
// Undoes that.
void linear_restore(Cdcl *cdcl, Literal falsified);

// Pushes false literals onto core->explanation that suffice to imply the literal, or to violate
// the constraint if it is NO_LITERAL. Those with one of the `known` marks count first, and are left
// out.
void linear_explain(Cdcl *cdcl, const Constraint *constraint, Literal implied, uint8_t known);

// Copies the constraint, saturated and without fixed literals, if its degree is within the limit.
bool linear_to_row(const Cdcl *cdcl, const Constraint *constraint, int64_t limit, Row *row);
void linear_to_inequality(const Constraint *constraint, Inequality *inequality);

#endif
