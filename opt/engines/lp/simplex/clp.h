// Clp behind the interface of simplex.h, in a build that has it. It never unwinds: after a failure
// inside, the solver is broken, and only reports that.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_CLP_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_CLP_H

#ifdef __cplusplus
extern "C" {
#endif

#include "opt/engines/lp/simplex/simplex.h"

// None on failure. The solver pauses when the function says so.
Simplex clp_simplex_new(int columns, const double *costs, bool (*must_pause)(void *),
                        void *context);

#ifdef __cplusplus
}
#endif

#endif
