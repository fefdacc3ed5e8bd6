#include "opt/statistics.h"

void totals_add(Totals *totals, const Totals *more) {
#define ADD_CDCL_COUNTER(field, name) totals->cdcl.field += more->cdcl.field;
#define ADD_LOOP_COUNTER(field, name) totals->loop.field += more->loop.field;
  CDCL_COUNTERS(ADD_CDCL_COUNTER)
  LOOP_COUNTERS(ADD_LOOP_COUNTER)
}

bool totals_counter(const Totals *totals, size_t index, const char **name, uint64_t *value) {
  const struct {
    const char *name;
    uint64_t value;
  } rows[] = {
#define CDCL_ROW(field, name) {name, totals->cdcl.field},
#define LOOP_ROW(field, name) {name, totals->loop.field},
      CDCL_COUNTERS(CDCL_ROW) LOOP_COUNTERS(LOOP_ROW)};
  if (index >= sizeof rows / sizeof *rows)
    return false;
  *name = rows[index].name;
  *value = rows[index].value;
  return true;
}
