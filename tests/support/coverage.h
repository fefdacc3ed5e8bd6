// Checks that each value of each strategy option did its own work, and no other value's.
#ifndef PBOPT_TESTS_SUPPORT_COVERAGE_H
#define PBOPT_TESTS_SUPPORT_COVERAGE_H

#include "src/core/settings.h"
#include "src/core/statistics.h"

enum { MAX_EXPECTATIONS = 32, MAX_OPTION_VALUES = 16 };

typedef struct {
  uint64_t sums[MAX_EXPECTATIONS][MAX_OPTION_VALUES];
} Coverage;

void coverage_note(Coverage *coverage, const CdclSettings *settings,
                   const CdclStatistics *statistics);
// Prints each expectation that the runs did not meet, and returns their number.
size_t coverage_gaps(const Coverage *coverage, const char *title);

#endif
