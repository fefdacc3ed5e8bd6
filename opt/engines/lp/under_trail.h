// Solves the LP under the decisions of another search, after Devriendt, Gleixner and Nordström,
// "Learn to Relax", 2021. The more often that finds a conflict, the more often it is done.
#ifndef PBOPT_OPT_ENGINES_LP_UNDER_TRAIL_H
#define PBOPT_OPT_ENGINES_LP_UNDER_TRAIL_H

#include "opt/engines/lp/relaxation/state.h"

Propagator lp_propagator(Lp *lp);

#endif
