// The searches that the scheduler shares the ticks among.
#ifndef PBOPT_OPT_ENGINE_H
#define PBOPT_OPT_ENGINE_H

#include "opt/optimizer.h"
#include "src/core/cdcl.h"

typedef enum {
  ROLE_IMPROVING, // searches the core for better solutions, and can prove that there is none
  ROLE_BOUNDING,  // searches the core for a higher lower bound
  ROLE_RELAXING,  // steers the core by the LP, and does both
  ROLE_OPENING,   // runs once, before the other heuristics
  ROLE_HEURISTIC  // only looks for solutions
} Role;

typedef struct {
  Role role;
  bool (*takes_part)(const Optimizer *optimizer);
  // Runs until about that tick, and sends what it finds through opt/bounds.h.
  void (*run)(Optimizer *optimizer, uint64_t turn_end);
  size_t ticks, improvements; // where its counters are in LoopStatistics
  Focus focus;                // if it searches the core
} Engine;

// Those that search the core come first, and the heuristics next.
enum { CORE_ENGINES = 4, LP_ENGINE = 7, ENGINES };

extern const Engine engines[ENGINES];

#endif
