// A brief annealing, for costs that depend on each other: products, and soft rows.
#ifndef PBOPT_OPT_ENGINES_GREEDY_ANNEAL_H
#define PBOPT_OPT_ENGINES_GREEDY_ANNEAL_H

#include "opt/engines/greedy/state.h"

// Offers where single flips that break no hard row lead: straight down, and then after a heating.
void anneal_incumbent(Greedy *greedy);

#endif
