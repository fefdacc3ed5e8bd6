// Finds clauses that define a variable as a function of others.
#ifndef PBOPT_SIMPLIFY_GATES_H
#define PBOPT_SIMPLIFY_GATES_H

#include "src/simplify/formula.h"

// Marks the clauses of one AND, OR, XOR or if-then-else gate, if there is one. All rows of the
// variable must be clauses.
bool mark_gate(Formula *formula, Variable variable);

#endif
