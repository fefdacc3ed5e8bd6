// The clauses that keep a solution only if no generator maps it to an earlier one. True comes
// before false.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_LEADERS_H
#define PBOPT_OPT_ENGINES_SYMMETRY_LEADERS_H

#include "opt/engines/symmetry/state.h"

// Orders the variables to suit the group, and lists the breakers. None mentions an eliminated
// variable.
void plan_breakers(Symmetry *symmetry);
// Gives their clauses to the CDCL core.
void require_leaders(Symmetry *symmetry);

#endif
