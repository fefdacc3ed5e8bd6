// Branch and bound, with the core's propagation and learning at each node.
#ifndef PBOPT_OPT_LP_TREE_SEARCH_H
#define PBOPT_OPT_LP_TREE_SEARCH_H

#include "opt/optimizer.h"

// One solve at the root, and a round of cuts. Begins the tree when the cuts stop paying.
void root_step(Optimizer *optimizer, uint64_t turn_end);
// One solve at the current node, which then is closed, branches, or waits for the next.
void node_step(Optimizer *optimizer, uint64_t turn_end);

#endif
