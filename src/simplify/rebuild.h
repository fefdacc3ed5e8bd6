// The stack of removed clauses, from which a solution of the given constraints is rebuilt.
#ifndef PBOPT_SIMPLIFY_REBUILD_H
#define PBOPT_SIMPLIFY_REBUILD_H

#include "src/simplify/formula.h"

// If a solution violates the clause, making its witness true repairs it.
void remember_clause(Cdcl *cdcl, const FormulaRow *clause, Literal witness);
// After the clauses with the literal's negation: it is true unless one of them objects.
void remember_elimination(Cdcl *cdcl, Literal literal);

#endif
