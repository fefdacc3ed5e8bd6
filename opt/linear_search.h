// Solution-improving search: each solution tightens the objective constraint.
#ifndef PBOPT_OPT_LINEAR_SEARCH_H
#define PBOPT_OPT_LINEAR_SEARCH_H

#include "opt/optimizer.h"
#include "src/core/core.h"

// The constraint is `cost + step * stepping < upper`. Assuming the literal asks for a larger
// improvement; what is learnt meanwhile mentions it, and stays valid when it is fixed to false.
typedef struct {
  Handle bound;
  Integer enforced; // the upper bound that the constraints say
  Integer step;     // 0 while there is no stepping literal
  Literal stepping;
  Assumptions assumptions;
  uint32_t creeping;  // solutions in a row that came easily and gained little
  uint64_t conflicts; // since the last solution or change of step

  // The same bound on the reformulated objective, which propagates far more.
  Handle reformulated_bound;
  uint64_t reformulated_at; // the number of changes that it reflects
} LinearSearch;

void linear_search_release(LinearSearch *linear);

// Makes the core demand a better solution than the incumbent.
void linear_search_tighten(Optimizer *optimizer);

// Runs until that tick.
void linear_search_run(Optimizer *optimizer, uint64_t turn_end);

#endif
