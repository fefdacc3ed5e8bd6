// What each of several workers concentrates on, so that they fail differently.
#ifndef PBOPT_OPT_PARALLEL_PROFILE_H
#define PBOPT_OPT_PARALLEL_PROFILE_H

#include "opt/engine.h"

// Weights on what the engines would get from an optimizer that works alone. 0 leaves one out.
typedef struct {
  double ring[CORE_ENGINES];
  double deciding[CORE_ENGINES]; // the ring's, without an objective
  double heuristics, lp;
  bool has_components;
} WorkerProfile;

extern const WorkerProfile sole_profile;

// Workers count from 0, over all ranks.
WorkerProfile profile_of(uint64_t worker, uint64_t workers);
// For any worker but the first, which keeps the user's settings.
Settings helper_settings(const Settings *common, uint64_t worker);

#endif
