// Branch and bound, with the CDCL core's propagation and learning at each node.
#ifndef PBOPT_OPT_ENGINES_LP_TREE_TREE_SEARCH_H
#define PBOPT_OPT_ENGINES_LP_TREE_TREE_SEARCH_H

#include "opt/engines/lp/tree/state.h"

void tree_search_begin(TreeSearch *tree_search, Lp *lp);
void tree_search_release(TreeSearch *tree_search);

// Goes back to the root's cuts. The other workers get what it had of their tree.
void leave_tree(TreeSearch *tree_search);

// One solve at the root, and a round of cuts. Begins the tree when the cuts stop paying.
void root_step(TreeSearch *tree_search, uint64_t turn_end);
// One solve at the current node, which then is closed, branches, or waits for the next.
void node_step(TreeSearch *tree_search, uint64_t turn_end);

#endif
