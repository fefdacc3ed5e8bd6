// Chvátal's greedy rule for set cover, on any rows.
#ifndef PBOPT_OPT_ENGINES_GREEDY_COVER_H
#define PBOPT_OPT_ENGINES_GREEDY_COVER_H

#include "opt/engines/greedy/state.h"

// Starts with each variable at its cheaper value, and takes the flip that mends most for its cost
// until all hard rows hold. A flip that would break one is left out. Returns whether primal->values
// is a solution then.
bool cover_rows(Greedy *greedy);

#endif
