// Decides when the core is simplified, and for how long.
#ifndef PBOPT_OPT_ENGINES_PRESOLVE_PRESOLVE_H
#define PBOPT_OPT_ENGINES_PRESOLVE_PRESOLVE_H

#include "opt/problem/engine.h"

extern const Engine presolve_engine;

#endif
