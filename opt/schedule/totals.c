#include "opt/schedule/totals.h"

void totals_add(Totals *totals, const Totals *more) {
#define ADD_CDCL_COUNTER(field, name) totals->cdcl.field += more->cdcl.field;
#define ADD_LOOP_COUNTER(field, name) totals->loop.field += more->loop.field;
  CDCL_COUNTERS(ADD_CDCL_COUNTER)
  LOOP_COUNTERS(ADD_LOOP_COUNTER)
  for (size_t row = 0; row < ENGINE_COUNT; row++)
    for (size_t i = 0; i < engine_table[row].engine->counters.count; i++)
      totals->engines.values[row][i] += more->engines.values[row][i];
}

static bool engine_counter(const Totals *totals, size_t index, const char **name, uint64_t *value) {
  for (size_t row = 0; row < ENGINE_COUNT; row++) {
    const CounterNames *counters = &engine_table[row].engine->counters;
    for (size_t i = 0; i < counters->count; i++) {
      if (!counters->names[i] || index--)
        continue;
      *name = counters->names[i];
      *value = totals->engines.values[row][i];
      return true;
    }
  }
  return false;
}

bool totals_counter(const Totals *totals, size_t index, const char **name, uint64_t *value) {
  const struct {
    const char *name;
    uint64_t value;
  } rows[] = {
#define CDCL_ROW(field, name) {name, totals->cdcl.field},
#define LOOP_ROW(field, name) {name, totals->loop.field},
      CDCL_COUNTERS(CDCL_ROW) LOOP_COUNTERS(LOOP_ROW)};
  const size_t count = sizeof rows / sizeof *rows;
  if (index >= count)
    return engine_counter(totals, index - count, name, value);
  *name = rows[index].name;
  *value = rows[index].value;
  return true;
}
