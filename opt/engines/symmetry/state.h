// What finding and breaking symmetries share.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_STATE_H
#define PBOPT_OPT_ENGINES_SYMMETRY_STATE_H

#include "opt/engines/symmetry/graph.h"
#include "opt/engines/symmetry/group.h"
#include "opt/engines/symmetry/justify.h"
#include "opt/problem/engine.h"

#define SYMMETRY_COUNTERS(COUNTER)                                                                 \
  BOOKED_COUNTERS(COUNTER, "symmetry-turns", "symmetry-ticks", NULL)                               \
  COUNTER(symmetries, "symmetries")                                                                \
  COUNTER(symmetry_clauses, "symmetry-clauses")                                                    \
  COUNTER(retries, "symmetry-retries")                                                             \
  COUNTER(restarts, "symmetry-restarts")

typedef struct {
  SYMMETRY_COUNTERS(COUNTER_FIELD)
} SymmetryCounters;

// How far a try has come before it breaks anything.
typedef struct {
  bool is_complete; // the search for generators came to its end
  bool is_verified; // they are enough to break, and all are symmetries
  bool is_refused;  // one is not
} Finding;

typedef struct {
  Context *context;
  SymmetryCounters *counters;

  bool is_settled;
  uint64_t failed_budget; // of the last try that was cut short, or 0

  // The present try.
  Finding finding;
  Pins pins;
  Graph graph;
  SymmetryGroup group;
  Verifier verifier;
  Forest orbits;  // of literals
  Vertices ranks; // by variable: its place in the order
  Keys keys;
  LexPositions positions; // of one generator
  Breakers breakers;
  Justifier justifier;
  VECTOR(bool) is_led; // by literal: a clause says that it implies its leader
} Symmetry;

#endif
