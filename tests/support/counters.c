#include "tests/support/counters.h"

#include "tests/support/rounds.h"

uint64_t counter_named(const Totals *totals, const char *name) {
  const char *found = NULL;
  uint64_t value = 0;
  for (size_t i = 0; totals_counter(totals, i, &found, &value); i++)
    if (strcmp(found, name) == 0)
      return value;
  fail_msg("there is no counter named %s", name);
  return 0;
}

uint64_t optimizer_counter(const Optimizer *optimizer, const char *name) {
  const Totals totals = optimizer_totals(optimizer);
  return counter_named(&totals, name);
}
