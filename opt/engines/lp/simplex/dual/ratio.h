// The pivot's row, and the ratio test with bound flipping and Harris's tolerance.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_RATIO_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_RATIO_H

#include "opt/engines/lp/simplex/dual/state.h"

// From dual->row_of_inverse. It has the priced columns and all slacks that are not basic.
void compute_pivot_row(Dual *dual);
// For a leaving variable with that excess. Returns the entering one, which is NO_INDEX if the row
// cannot be satisfied. Leaves those that change their bounds in dual->breakpoints.
Breakpoint choose_entering(Dual *dual, double excess);

#endif
