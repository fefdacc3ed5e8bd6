// Cube and conquer: linear search in one of the workers' subproblems at a time. A worker splits its
// cube when others need work, on an active variable that propagates much either way.
#ifndef PBOPT_OPT_ENGINES_LINEAR_CONQUER_H
#define PBOPT_OPT_ENGINES_LINEAR_CONQUER_H

#include "opt/problem/engine.h"

// A zeroed one has no cube.
typedef struct {
  bool has_cube;
  Cube cube;
  Assumptions assumptions;
  uint64_t conflicts; // in the cube
  Keys candidates;    // scratch
} Conquest;

void conquest_release(Conquest *conquest);

// Searches until the next visit to the workers' tree is due, and makes it. Returns the share of the
// open cubes that all workers have closed meanwhile.
double conquer(Conquest *conquest, Context *context, Turn turn);

#endif
