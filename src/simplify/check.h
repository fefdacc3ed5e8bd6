// Checkers of simplification; see src/core/fault.h.
#ifndef PBOPT_SIMPLIFY_CHECK_H
#define PBOPT_SIMPLIFY_CHECK_H

#include "src/core/fault.h"
#include "src/simplify/formula.h"

// Between passes, unless a stop has cut the loading short: the rows and their occurrence lists.
const char *formula_fault(const Formula *formula);
// The stack of removed clauses, from which solutions are rebuilt.
const char *rebuilding_fault(const Cdcl *cdcl);

#endif
