// The table of engines. A round takes them in this order.
#ifndef PBOPT_OPT_SCHEDULE_TABLE_H
#define PBOPT_OPT_SCHEDULE_TABLE_H

#include "opt/problem/engine.h"

// What a worker's profile goes by.
typedef enum {
  ROLE_IMPROVING,  // seeks better solutions, and can prove that there is none
  ROLE_BOUNDING,   // seeks a higher lower bound
  ROLE_RELAXING,   // does both, led by a relaxation
  ROLE_HEURISTIC,  // only looks for solutions
  ROLE_DIVIDING,   // works on a part of the problem
  ROLE_SIMPLIFYING // changes the constraints for the others
} Role;

#define ENGINE_TABLE(ROW)                                                                          \
  ROW(linear, ROLE_IMPROVING)                                                                      \
  ROW(core_guided, ROLE_BOUNDING)                                                                  \
  ROW(greedy, ROLE_HEURISTIC)                                                                      \
  ROW(local_search, ROLE_HEURISTIC)                                                                \
  ROW(lns, ROLE_HEURISTIC)                                                                         \
  ROW(presolve, ROLE_SIMPLIFYING)                                                                  \
  ROW(symmetry, ROLE_SIMPLIFYING)                                                                  \
  ROW(components, ROLE_DIVIDING)                                                                   \
  ROW(lp, ROLE_RELAXING)

#define ENGINE_INDEX(engine, ...) engine##_index,
enum { ENGINE_TABLE(ENGINE_INDEX) ENGINE_COUNT };

typedef struct {
  const Engine *engine;
  Role role;
} EngineRow;

extern const EngineRow engine_table[ENGINE_COUNT];

#endif
