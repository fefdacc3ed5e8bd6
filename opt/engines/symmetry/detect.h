// Finds automorphisms of the graph with nauty's search, under a budget.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_DETECT_H
#define PBOPT_OPT_ENGINES_SYMMETRY_DETECT_H

#include "opt/engines/symmetry/graph.h"
#include "opt/engines/symmetry/group.h"

// Whether pbopt was built with nauty. Without it, nothing is found.
bool can_detect_symmetries(void);

// Fills an empty group with what it finds within about that many ticks, and returns those spent.
// It leaves the group empty if memory is short.
uint64_t detect_symmetries(const Graph *subject, Group *group, uint64_t budget, Stop *stop);

#endif
