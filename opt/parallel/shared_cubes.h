// The trees of subproblems as they cross between ranks: whole, and only after a change.
#ifndef PBOPT_OPT_PARALLEL_SHARED_CUBES_H
#define PBOPT_OPT_PARALLEL_SHARED_CUBES_H

#include "opt/parallel/wire.h"
#include "opt/problem/teamwork.h"

// Fills the empty bytes, unless the trees are still at that version. Brings it up to date.
void pack_cubes(CubeTree *const trees[BRANCHINGS], uint64_t *version, Bytes *bytes);
void merge_cubes(CubeTree *const trees[BRANCHINGS], Wire wire);

#endif
