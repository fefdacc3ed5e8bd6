// A first-order solver behind the interface of simplex.h: the primal-dual hybrid gradient method
// with Halpern's anchor, reflection and restarts, after Lu and Yang, "Restarted Halpern PDHG for
// Linear Programming", 2024.
//
// A step is two passes over the matrix, so it gets near an optimum where a pivot is too dear. Its
// optimum is only roughly one, and its value is what its duals prove. It can add rows, bound and
// solve; its other methods are NULL.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_GRADIENT_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_GRADIENT_H

#include "opt/engines/lp/simplex/simplex.h"
#include "src/base/stop.h"

Simplex gradient_solver_new(int columns, const double *costs, Stop *stop);

#endif
