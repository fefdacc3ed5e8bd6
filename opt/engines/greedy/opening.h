// A good first solution, from passes over the model that together cost about as much as reading it.
// Loading the CDCL core takes several times as long, so the opening goes first where it can.
#ifndef PBOPT_OPT_ENGINES_GREEDY_OPENING_H
#define PBOPT_OPT_ENGINES_GREEDY_OPENING_H

#include "opt/engines/greedy/state.h"

// The CDCL core need not be loaded.
void open_greedily(Greedy *greedy);

#endif
