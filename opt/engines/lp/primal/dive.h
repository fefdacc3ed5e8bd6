// Looks for solutions near the relaxation's last optimum, below the CDCL core's present decisions.
// That propagates each step, and a conflict teaches it a constraint that steers the next.
#ifndef PBOPT_OPT_ENGINES_LP_PRIMAL_DIVE_H
#define PBOPT_OPT_ENGINES_LP_PRIMAL_DIVE_H

#include "opt/engines/lp/relaxation/state.h"

// Decides the variables by the optimum, the surest first, and gives up after some conflicts.
void round_point(Lp *lp);
// Rounds one variable and solves again, over and over.
void dive(Lp *lp);
// Makes the rounded optimum the CDCL core's saved phases.
void suggest_point(Lp *lp);

#endif
