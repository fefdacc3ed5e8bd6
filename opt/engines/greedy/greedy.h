// Solutions that need no search: greedy constructions, and single flips from a new incumbent.
#ifndef PBOPT_OPT_ENGINES_GREEDY_GREEDY_H
#define PBOPT_OPT_ENGINES_GREEDY_GREEDY_H

#include "opt/problem/engine.h"

extern const Engine greedy_engine;

#endif
