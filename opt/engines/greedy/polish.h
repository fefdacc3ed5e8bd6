// Improves the incumbent by single flips that break no row.
#ifndef PBOPT_OPT_ENGINES_GREEDY_POLISH_H
#define PBOPT_OPT_ENGINES_GREEDY_POLISH_H

#include "opt/engines/greedy/state.h"

// Does nothing until the matrix has been paid for.
void polish_incumbent(Greedy *greedy);
// The same for the solution in primal->values: one pass, the largest savings first. Returns whether
// it changed.
bool polish_values(Greedy *greedy);

#endif
