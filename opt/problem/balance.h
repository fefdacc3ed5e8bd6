// Judges which style of conflict analysis suits a search, where that is left to pbopt.
#ifndef PBOPT_OPT_PROBLEM_BALANCE_H
#define PBOPT_OPT_PROBLEM_BALANCE_H

#include "src/core/statistics.h"

#include <stdbool.h>

typedef struct Context Context;

// Cutting planes refute what clauses cannot, and clauses come many times faster.
typedef enum { STYLE_CUTTING_PLANES, STYLE_CLAUSES, STYLES } Style;

typedef enum { FAVOURS_NEITHER, FAVOURS_CUTTING_PLANES, FAVOURS_CLAUSES } Favour;

// A zeroed one has seen nothing.
typedef struct {
  Favour favour;
  uint64_t conflicts, stronger; // of cutting planes, since the last verdict
} Balance;

// After a turn of cutting planes that began with these counters.
void balance_observe(Balance *balance, const Context *context, const CdclStatistics *before);
Favour balance_favour(const Balance *balance, const Context *context);
double balance_suitability(const Balance *balance, const Context *context, Style style);

#endif
