// Rounds of simplification, and which of their reductions they ask for.
#ifndef PBOPT_OPT_ENGINES_PRESOLVE_PRESOLVE_H
#define PBOPT_OPT_ENGINES_PRESOLVE_PRESOLVE_H

#include "opt/problem/engine.h"

extern const Engine presolve_engine;

#endif
