// What the search by components keeps.
#ifndef PBOPT_OPT_ENGINES_COMPONENTS_STATE_H
#define PBOPT_OPT_ENGINES_COMPONENTS_STATE_H

#include "opt/engines/components/split.h"
#include "opt/problem/engine.h"

#define COMPONENTS_COUNTERS(COUNTER)                                                               \
  BOOKED_COUNTERS(COUNTER, "component-turns", "component-ticks", "component-improvements")         \
  COUNTER(components, "components")                                                                \
  COUNTER(component_bounds, "component-bounds")

typedef struct {
  COMPONENTS_COUNTERS(COUNTER_FIELD)
} ComponentsCounters;

typedef struct {
  Context *context;
  ComponentsCounters *counters;

  Split split;
  uint64_t split_at; // ticks since the start of the question; 0 before the first split
  double last_sum;   // of the bounds of this split
  size_t current;    // the component in hand

  // While `limit` is not 0, a switch demands that its cost be below that.
  Integer limit;
  Literal demand;
  Handle bound;
  ProofId converse; // the switch is true if the cost is below the limit
  Assumptions assumptions;
} Components;

#endif
