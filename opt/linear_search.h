// Solution-improving search: each solution tightens the objective constraint.
#ifndef PBOPT_OPT_LINEAR_SEARCH_H
#define PBOPT_OPT_LINEAR_SEARCH_H

#include "opt/optimizer.h"
#include "src/core/cdcl.h"

// The constraint is `cost + step * stepping < upper`. Assuming the literal asks for a larger
// improvement, and what is learnt meanwhile mentions it. It stands for one target cost: it is fixed
// to true when a solution reaches that, and to false when the search turns to another.
typedef struct {
  Handle bound;
  Integer enforced; // the upper bound that the constraints say
  Integer step;     // 0 while there is no stepping literal
  Integer suspended_step;
  Literal stepping;
  ProofId step_converse;   // the literal is true if the cost meets the target
  Assumptions assumptions; // that literal, or before the first solution the user's
  uint32_t creeping;       // solutions in a row that came easily and gained little
  uint64_t conflicts;      // since the last solution or change of step

  // The same bound on the reformulated objective, which propagates far more.
  Handle reformulated_bound;
  uint64_t reformulated_at; // the number of changes that it reflects
  ProofId reformulation;
  bool has_run;
} LinearSearch;

void linear_search_release(LinearSearch *linear);

// Makes the core demand a better solution than the incumbent.
void linear_search_tighten(Optimizer *optimizer);

// Runs until that tick.
void linear_search_run(Optimizer *optimizer, uint64_t turn_end);
// Between these two, there is no large step in the core or the proof.
void linear_search_suspend_step(Optimizer *optimizer);
void linear_search_resume_step(Optimizer *optimizer);

#endif
