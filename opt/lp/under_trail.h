// Solves the LP under the decisions of another search, after Devriendt, Gleixner and Nordström,
// "Learn to Relax", 2021. The more often that finds a conflict, the more often it is done.
#ifndef PBOPT_OPT_LP_UNDER_TRAIL_H
#define PBOPT_OPT_LP_UNDER_TRAIL_H

#include "opt/optimizer.h"
#include "src/core/cdcl.h"

// The tick at which the search should pause for it.
uint64_t lp_next_check(const Optimizer *optimizer);
// For a search that has paused. If a check is due, hands the core its conflict or implied literals.
CdclResult lp_check_trail(Optimizer *optimizer);

#endif
