// The clauses that keep a solution only if no generator maps it to an earlier one. True comes
// before false.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_LEADERS_H
#define PBOPT_OPT_ENGINES_SYMMETRY_LEADERS_H

#include "opt/engines/symmetry/state.h"

// Orders the variables to suit the group, and gives the clauses to the CDCL core. None
// mentions an eliminated variable.
void require_leaders(Symmetry *symmetry);

#endif
