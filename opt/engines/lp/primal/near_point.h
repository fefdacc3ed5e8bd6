// Neighbourhoods from the relaxation's last optimum. RINS keeps the variables in which it agrees
// with the incumbent, and RENS those in which it is whole. Both spare the variables with the
// least reduced costs, as kernel search does.
#ifndef PBOPT_OPT_ENGINES_LP_PRIMAL_NEAR_POINT_H
#define PBOPT_OPT_ENGINES_LP_PRIMAL_NEAR_POINT_H

#include "opt/engines/lp/primal/state.h"

// Solves one of them.
void search_near_point(LpHeuristics *heuristics);

#endif
