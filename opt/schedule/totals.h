// All counters of an optimizer, as they are reported.
#ifndef PBOPT_OPT_SCHEDULE_TOTALS_H
#define PBOPT_OPT_SCHEDULE_TOTALS_H

#include "opt/schedule/table.h"

enum { MOST_ENGINE_COUNTERS = 64 };

typedef struct {
  uint64_t values[ENGINE_COUNT][MOST_ENGINE_COUNTERS];
} EngineCounters;

typedef struct {
  CdclStatistics cdcl;
  LoopStatistics loop;
  EngineCounters engines;
} Totals;

void totals_add(Totals *totals, const Totals *more);
// The counters in turn, "conflicts" among them; false past the last.
bool totals_counter(const Totals *totals, size_t index, const char **name, uint64_t *value);

#endif
