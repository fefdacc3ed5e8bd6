// A brief annealing, for costs that depend on each other: products, and soft rows.
#ifndef PBOPT_OPT_LOCAL_ANNEAL_H
#define PBOPT_OPT_LOCAL_ANNEAL_H

#include "opt/optimizer.h"

// Offers where single flips that break no hard row lead: straight down, and then after a heating.
// It borrows the walk of local search, which must not have started.
void anneal_incumbent(Optimizer *optimizer);

#endif
