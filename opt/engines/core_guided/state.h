// What the files of core-guided search share.
#ifndef PBOPT_OPT_ENGINES_CORE_GUIDED_STATE_H
#define PBOPT_OPT_ENGINES_CORE_GUIDED_STATE_H

#include "opt/problem/engine.h"
#include "src/base/sort.h"

#define GUIDED_COUNTERS(COUNTER)                                                                   \
  BOOKED_COUNTERS(COUNTER, "core-guided-turns", "core-guided-ticks", "core-guided-improvements")   \
  COUNTER(cores, "cores")                                                                          \
  COUNTER(cardinality_cores, "cardinality-cores")                                                  \
  COUNTER(independent_cores, "independent-cores")                                                  \
  COUNTER(trimmed_literals, "trimmed-literals")                                                    \
  COUNTER(minimized_literals, "minimized-core-literals")                                           \
  COUNTER(exhausted, "exhausted-counts")                                                           \
  COUNTER(strata, "strata")                                                                        \
  COUNTER(at_most_ones, "at-most-ones")                                                            \
  COUNTER(hardened, "hardened")

typedef struct {
  GUIDED_COUNTERS(COUNTER_FIELD)
} GuidedCounters;

typedef struct {
  Context *context;
  GuidedCounters *counters;

  bool has_groups;          // at-most-one detection has ended
  bool started;             // on the present question
  Assumptions assumptions;  // the premises, and the negated cost literals of the stratum
  Integer stratum;          // the least weight that is assumed
  size_t fixed_seen;        // how many of the CDCL core's fixed literals the objective reflects
  uint64_t conflicts;       // since the last core or round
  uint64_t hardest;         // the most of those so far
  uint64_t encoded_outputs; // of all counters, when they last got totalizers
  Balance balance;
  uint32_t timeouts; // each doubles the patience, as light weights shred the heavy ones

  Row failure;
  CardinalityCore core;
  Assumptions trial;    // for trimming, minimising and exhaustion
  uint64_t trial_ticks; // spent on them, or forfeited

  // At-most-one detection.
  size_t next_seed;
  uint64_t probing_ticks;
  Keys group;              // ranked by index among the costs
  VECTOR(uint32_t) stamps; // by that index
  uint32_t last_stamp;
} Guided;

#endif
