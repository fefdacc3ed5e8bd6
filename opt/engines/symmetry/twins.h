// Twins are variables with the same cost and the same coefficient in every row. There can be
// thousands, and each would add a level to the search for automorphisms.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_TWINS_H
#define PBOPT_OPT_ENGINES_SYMMETRY_TWINS_H

#include "opt/engines/symmetry/graph.h"

// Colours the first, second, third... of each set of twins apart, which keeps the symmetries that
// map one set to another. Fills `pairs` with each twin as the rank and the next as the item.
void separate_twins(Graph *graph, Keys *pairs);

#endif
