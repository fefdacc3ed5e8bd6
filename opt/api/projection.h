// The variables in which listed solutions must differ.
#ifndef PBOPT_OPT_API_PROJECTION_H
#define PBOPT_OPT_API_PROJECTION_H

#include "opt/api/solver.h"

// Fills solver->is_projected, by variable. False, with the message set, if a pattern matches no
// variable or a continuous one is named.
bool projection_resolve(PboptSolver *solver);

#endif
