#include "opt/statistics.h"

void totals_add(Totals *totals, const Totals *more) {
#define ADD_CORE_COUNTER(field, name) totals->core.field += more->core.field;
#define ADD_LOOP_COUNTER(field, name) totals->loop.field += more->loop.field;
  CORE_COUNTERS(ADD_CORE_COUNTER)
  LOOP_COUNTERS(ADD_LOOP_COUNTER)
}

bool totals_counter(const Totals *totals, size_t index, const char **name, uint64_t *value) {
  const struct {
    const char *name;
    uint64_t value;
  } rows[] = {
#define CORE_ROW(field, name) {name, totals->core.field},
#define LOOP_ROW(field, name) {name, totals->loop.field},
      CORE_COUNTERS(CORE_ROW) LOOP_COUNTERS(LOOP_ROW)};
  if (index >= sizeof rows / sizeof *rows)
    return false;
  *name = rows[index].name;
  *value = rows[index].value;
  return true;
}
