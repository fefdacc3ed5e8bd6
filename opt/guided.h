// Core-guided search: assumes that nothing costs, and turns each refutation into a higher bound.
#ifndef PBOPT_OPT_GUIDED_H
#define PBOPT_OPT_GUIDED_H

#include "opt/counter.h"
#include "src/base/sort.h"

typedef struct {
  bool started;
  Assumptions assumptions; // the negated cost literals of the stratum
  Integer stratum;         // the least weight that is assumed
  size_t fixed_seen;       // how many of the core's fixed literals the objective reflects
  uint64_t conflicts;      // since the last core or round
  uint64_t cores;
  uint32_t timeouts; // each doubles the patience, as light weights shred the heavy ones

  Row failure;
  CardinalityCore core;
  Assumptions trial;    // for trimming and exhaustion
  uint64_t trial_ticks; // spent on them

  // At-most-one detection.
  size_t next_seed;
  uint64_t probing_ticks;
  Keys group;              // ranked by index among the costs
  VECTOR(uint32_t) stamps; // by that index
  uint32_t last_stamp;
} Guided;

void guided_release(Guided *guided);

// Runs until that tick.
void guided_run(Optimizer *optimizer, uint64_t turn_end);

#endif
