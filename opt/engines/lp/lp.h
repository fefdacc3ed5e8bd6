// The LP-led engine: bounds, cuts and branching by the linear relaxation.
#ifndef PBOPT_OPT_ENGINES_LP_LP_H
#define PBOPT_OPT_ENGINES_LP_LP_H

#include "opt/problem/engine.h"

extern const Engine lp_engine;
double lp_old_share(const void *state, double core_progress);
uint64_t lp_old_ticks(const void *state);

#endif
