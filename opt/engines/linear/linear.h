// Solution-improving search: each solution tightens the objective constraint.
#ifndef PBOPT_OPT_ENGINES_LINEAR_LINEAR_H
#define PBOPT_OPT_ENGINES_LINEAR_LINEAR_H

#include "opt/problem/engine.h"

extern const Engine linear_engine;

#endif
