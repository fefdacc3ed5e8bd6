// The table of engines. A round takes them in this order.
#ifndef PBOPT_OPT_SCHEDULE_TABLE_H
#define PBOPT_OPT_SCHEDULE_TABLE_H

#include "opt/problem/engine.h"

// What a worker's profile goes by.
typedef enum {
  ROLE_IMPROVING,  // seeks better solutions, and can prove that there is none
  ROLE_BOUNDING,   // seeks a higher lower bound
  ROLE_RELAXING,   // does both, on a form of its own
  ROLE_BRANCHING,  // the same, in a tree that workers can share
  ROLE_HEURISTIC,  // only looks for solutions
  ROLE_DIVIDING,   // works on a part of the problem
  ROLE_SIMPLIFYING // changes the constraints for the others
} Role;

// A row gives the engine, its role, its name in options, its effort, and what that is for.
//
// Efforts are weights, and those of the two complete searches add up to 100. Linear search comes
// first, so that a problem which needs nothing else pays for nothing else. A first solution is
// worth most, so the greedy rules are next. Symmetry and presolve follow, before any engine rests
// on what they would like to change.
#define ENGINE_TABLE(ROW)                                                                          \
  ROW(linear, ROLE_IMPROVING, "linear", 50, "linear search")                                       \
  ROW(greedy, ROLE_HEURISTIC, "greedy", 100, "the greedy constructions, until they have run")      \
  ROW(symmetry, ROLE_SIMPLIFYING, "symmetry", 3, "later tries to find symmetries")                 \
  ROW(presolve, ROLE_SIMPLIFYING, "presolve", 30, "presolve; after its first round, a tenth")      \
  ROW(core_guided, ROLE_BOUNDING, "core-guided", 50, "core-guided search")                         \
  ROW(local_search, ROLE_HEURISTIC, "local-search", 12, "local search")                            \
  ROW(jumps, ROLE_HEURISTIC, "jumps", 10, "local search on integers")                              \
  ROW(lns, ROLE_HEURISTIC, "lns", 15, "large neighbourhood search")                                \
  ROW(mutation, ROLE_HEURISTIC, "mutation", 12, "solution-guided descents")                        \
  ROW(pump, ROLE_HEURISTIC, "pump", 6, "the feasibility pump")                                     \
  ROW(components, ROLE_DIVIDING, "components", 12, "solving independent parts")                    \
  ROW(lp, ROLE_BRANCHING, "lp", 30, "the linear relaxation")                                       \
  ROW(first_order, ROLE_RELAXING, "first-order", 20, "the first-order relaxation and its faces")   \
  ROW(lazy, ROLE_RELAXING, "lazy-clauses", 150, "lazy clause generation on integers")              \
  ROW(vivification, ROLE_SIMPLIFYING, "vivification", 20, "shortening learnt clauses")

#define ENGINE_INDEX(engine, ...) engine##_index,
enum { ENGINE_TABLE(ENGINE_INDEX) ENGINE_COUNT };
_Static_assert((int)ENGINE_COUNT <= (int)MOST_ENGINES, "each has an effort in the settings");

typedef struct {
  const Engine *engine;
  Role role;
} EngineRow;

extern const EngineRow engine_table[ENGINE_COUNT];

#endif
