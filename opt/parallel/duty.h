// What each of several workers concentrates on, so that they fail differently.
#ifndef PBOPT_OPT_PARALLEL_DUTY_H
#define PBOPT_OPT_PARALLEL_DUTY_H

#include "opt/engine.h"

// Weights on what the engines would get from an optimizer that works alone. 0 leaves one out.
typedef struct {
  double ring[CORE_ENGINES];
  double deciding[CORE_ENGINES]; // the ring's, without an objective
  double heuristics, lp;
  bool has_components;
} Duty;

extern const Duty sole_duty;

// Workers count from 0, over all ranks.
Duty duty_of(uint64_t worker, uint64_t workers);
// For any worker but the first, which keeps the user's settings.
Settings duty_settings(const Settings *common, uint64_t worker);

#endif
