// The solutions, bounds and refutations that workers share. Giving adds to the outgoing message.
#ifndef PBOPT_OPT_PARALLEL_SHARED_ANSWERS_H
#define PBOPT_OPT_PARALLEL_SHARED_ANSWERS_H

#include "opt/parallel/sharer.h"

void give_solution(Sharer *sharer);
void take_solution(Sharer *sharer, Wire wire);

void give_bounds(Sharer *sharer);
void take_bound(Sharer *sharer, Wire wire);
void take_core_bound(Sharer *sharer, Wire wire);

void give_verdict(Sharer *sharer);
void take_verdict(Sharer *sharer, Wire wire);

// What all subproblems of a tree prove together. The best solution must have been taken since.
void take_cubes(Sharer *sharer, CubeSummary cubes);

#endif
