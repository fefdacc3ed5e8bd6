// Moves the given constraints from the core into a formula, and back.
#ifndef PBOPT_SIMPLIFY_TRANSFER_H
#define PBOPT_SIMPLIFY_TRANSFER_H

#include "src/simplify/formula.h"

// Replaces the core's formula, if it has one, without storing it. After a stop it may be
// incomplete.
Formula *formula_load(Cdcl *cdcl, const Round *round);
// Applies the changes to the core, and deletes the formula.
void formula_store(Formula *formula);

#endif
