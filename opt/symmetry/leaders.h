// The clauses that keep a solution only if no generator maps it to an earlier one. True comes
// before false.
#ifndef PBOPT_OPT_SYMMETRY_LEADERS_H
#define PBOPT_OPT_SYMMETRY_LEADERS_H

#include "opt/optimizer.h"

// Orders the variables to suit optimizer->symmetry.group, and gives the clauses to the core.
void require_leaders(Optimizer *optimizer);

#endif
