// Mends an earlier question's solution where the new rows or the assumptions break it, and keeps
// the rest. A search that only follows its phases strays far from it.
#ifndef PBOPT_OPT_ENGINES_LNS_MEND_H
#define PBOPT_OPT_ENGINES_LNS_MEND_H

#include "opt/engines/lns/neighbourhood.h"
#include "opt/problem/primal/subproblem.h"

// From the context's guide, with that budget for each subproblem. Returns how many it has tried.
uint64_t mend_guide(Neighbourhood *neighbourhood, Subproblem *subproblem, uint64_t budget);

#endif
