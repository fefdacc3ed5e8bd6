// What finding and breaking symmetries share.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_STATE_H
#define PBOPT_OPT_ENGINES_SYMMETRY_STATE_H

#include "opt/engines/symmetry/graph.h"
#include "opt/engines/symmetry/group.h"
#include "opt/problem/engine.h"

#define SYMMETRY_COUNTERS(COUNTER)                                                                 \
  BOOKED_COUNTERS(COUNTER, "symmetry-turns", "symmetry-ticks", NULL)                               \
  COUNTER(symmetries, "symmetries")                                                                \
  COUNTER(symmetry_clauses, "symmetry-clauses")

typedef struct {
  SYMMETRY_COUNTERS(COUNTER_FIELD)
} SymmetryCounters;

typedef struct {
  Context *context;
  SymmetryCounters *counters;

  bool is_settled;
  uint64_t failed_budget; // of the last try that was cut short, or 0
  Graph graph;
  Group group;
  Forest orbits;  // of literals
  Vertices ranks; // by variable: its place in the order
  Keys keys;
  VECTOR(Literal) images; // by variable, of one generator
  VECTOR(bool) is_led;    // by literal: a clause says that it implies its leader
} Symmetry;

#endif
