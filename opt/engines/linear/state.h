// What linear search keeps.
#ifndef PBOPT_OPT_ENGINES_LINEAR_STATE_H
#define PBOPT_OPT_ENGINES_LINEAR_STATE_H

#include "opt/engines/linear/conquer.h"

#define LINEAR_COUNTERS(COUNTER)                                                                   \
  BOOKED_COUNTERS(COUNTER, "linear-turns", "linear-ticks", "linear-improvements")                  \
  COUNTER(brief_openings, "brief-openings")                                                        \
  COUNTER(steps, "large-steps")                                                                    \
  COUNTER(failed_steps, "failed-steps")                                                            \
  COUNTER(reformulated_bounds, "reformulated-bounds")

typedef struct {
  LINEAR_COUNTERS(COUNTER_FIELD)
} LinearCounters;

// The constraint is `cost + step * stepping < upper`. Assuming the literal asks for a larger
// improvement, and what is learnt meanwhile mentions it. It stands for one target cost: it is fixed
// to true when a solution reaches that, and to false when the search turns to another.
typedef struct {
  Context *context;
  LinearCounters *counters;

  Handle bound;
  bool has_bound, has_reformulated_bound; // for the present question
  Integer enforced;                       // the upper bound that the constraints say
  Integer step;                           // 0 while there is no stepping literal
  Integer suspended_step;
  Literal stepping;
  ProofId step_converse;   // the literal is true if the cost meets the target
  Assumptions assumptions; // the premises, and that literal
  uint32_t creeping;       // solutions in a row that came easily and gained little
  uint64_t conflicts;      // since the last solution or change of step

  // The same bound on the reformulated objective, which propagates far more.
  Handle reformulated_bound;
  uint64_t reformulated_at; // the number of changes that it reflects
  ProofId reformulation;
  bool has_run[STYLES];
  Conquest conquest;
} Linear;

#endif
