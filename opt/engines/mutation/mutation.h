// Solution-guided search on the CDCL core: short descents that want some costs avoided, and follow
// the best solution in all else. The bound on the cost is off, so a descent has few conflicts.
#ifndef PBOPT_OPT_ENGINES_MUTATION_MUTATION_H
#define PBOPT_OPT_ENGINES_MUTATION_MUTATION_H

#include "opt/problem/engine.h"

extern const Engine mutation_engine;

#endif
