// Moves the given constraints from the core into a formula, and back.
#ifndef PBOPT_SIMPLIFY_TRANSFER_H
#define PBOPT_SIMPLIFY_TRANSFER_H

#include "src/simplify/formula.h"

// For a core at a settled root. The simplifier owns the formula. After a stop it may be incomplete.
Formula *formula_load(Cdcl *cdcl, const Round *round);
// Drops the changes, reads the core again, and starts the ticks of the pass anew.
void formula_reload(Formula *formula);
// Applies the changes to the core, and deletes the formula.
void formula_store(Formula *formula);

void discard_learnts_of_eliminated(Cdcl *cdcl);

#endif
