// The LP-led engine: bounds, cuts and branching by the linear relaxation.
#ifndef PBOPT_OPT_ENGINES_LP_LP_H
#define PBOPT_OPT_ENGINES_LP_LP_H

#include "opt/problem/engine.h"

extern const Engine lp_engine;

#endif
