// Divides the time between cutting planes and clause learning, for the automatic analysis.
#ifndef PBOPT_OPT_BALANCE_H
#define PBOPT_OPT_BALANCE_H

#include "opt/optimizer.h"
#include "src/core/statistics.h"

typedef enum { FAVOURS_NEITHER, FAVOURS_CUTTING_PLANES, FAVOURS_CLAUSES } Favour;

// For one of the two searches.
typedef struct {
  Favour favour;
  bool settled;                 // by the structure, for good
  uint64_t conflicts, stronger; // of cutting planes, since the last verdict
} Balance;

Balance balance_from_structure(const Optimizer *optimizer);
// After a turn of cutting planes that began with these counters.
void balance_observe(Balance *balance, const Optimizer *optimizer, const CdclStatistics *before);
// The length of a turn that would otherwise last so many ticks.
uint64_t balance_turn(const Balance *balance, bool clauses_only, uint64_t ticks);

#endif
