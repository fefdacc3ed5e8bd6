// Improves the incumbent by single flips that break no row.
#ifndef PBOPT_OPT_LOCAL_POLISH_H
#define PBOPT_OPT_LOCAL_POLISH_H

#include "opt/optimizer.h"

// Does nothing until another engine has paid for the matrix.
void polish_incumbent(Optimizer *optimizer);
// The same for the solution in local.values: one pass, the largest savings first. Returns whether
// it changed.
bool polish_values(Optimizer *optimizer);

#endif
