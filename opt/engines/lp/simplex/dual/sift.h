// Sifting: where columns far outnumber rows, only those of small reduced cost are priced. The
// others rest at their bounds, and are checked now and then.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_SIFT_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_SIFT_H

#include "opt/engines/lp/simplex/dual/state.h"

// Brings the reduced cost of each column that is not fixed up to date, and chooses the priced ones.
// Returns whether a resting one was at the wrong bound.
bool sift_columns(Dual *dual, bool has_new_duals);
bool sifting_is_due(const Dual *dual);

#endif
