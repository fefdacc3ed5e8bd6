// One iteration, with the leaving variable chosen by dual steepest edge.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_PIVOT_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_PIVOT_H

#include "opt/engines/lp/simplex/dual/state.h"

typedef enum {
  PIVOT_MADE,
  PIVOT_NEEDLESS,   // no variable is beyond a bound
  PIVOT_IMPOSSIBLE, // dual->row_of_inverse sums the rows to one that cannot hold
  PIVOT_UNSTABLE    // its row and its column disagree, and nothing has changed
} PivotResult;

PivotResult dual_pivot(Dual *dual);

#endif
