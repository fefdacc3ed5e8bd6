// Counters by the names that --stats gives them. A name that does not exist fails the test.
#ifndef PBOPT_TESTS_SUPPORT_COUNTERS_H
#define PBOPT_TESTS_SUPPORT_COUNTERS_H

#include "opt/schedule/optimizer.h"

uint64_t counter_named(const Totals *totals, const char *name);
uint64_t optimizer_counter(const Optimizer *optimizer, const char *name);

#endif
