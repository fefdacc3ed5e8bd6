// The seven measures of a constraint's quality; smaller is better. They take the forms that learnt
// constraints have: any but the wide ones.
#ifndef PBOPT_CORE_STRATEGY_MEASURE_H
#define PBOPT_CORE_STRATEGY_MEASURE_H

#include "src/core/state.h"

static inline bool counts_levels(Measure measure) { return measure >= MEASURE_LBD_A; }

// Under the current assignment, as the reason for `implied`. The root is no level. Counting may
// stop at the limit.
uint64_t measure_reason(Cdcl *cdcl, Measure measure, const Constraint *constraint, Literal implied,
                        uint32_t limit);

// For one that has just been learnt and has implied the literal; NULL is a unit or a binary clause.
uint64_t measure_learnt(Cdcl *cdcl, Measure measure, const Constraint *constraint, Literal implied);

#endif
