// Puts constraints into the core, each in its cheapest form.
#ifndef PBOPT_CORE_STORE_STORE_H
#define PBOPT_CORE_STORE_STORE_H

#include "src/core/state.h"

// The largest coefficient of the 32-bit form.
#define MAX_NARROW INT32_MAX

// Both watch the constraint and assign what it implies. It must not be violated, and none of its
// literals may wait for propagation. They return NULL for one that needs no place in the arena.
Constraint *store_clause(Cdcl *cdcl, const Literal *literals, size_t size, ProofId id);
// For a simplified row whose coefficients are at most MAX_NARROW. Finishes its derivation.
Constraint *store_row(Cdcl *cdcl, Row *row);

// Marks a constraint for the next collection. It works until then.
void discard(Cdcl *cdcl, Constraint *constraint);

// Appends a constraint whose other fields are zero and whose terms are still to be written.
Constraint *allocate(Cdcl *cdcl, Form form, size_t size);

#endif
