// The tree's exact bound. The gap is divided into a few levels, and a node proves the highest that
// its duals reach. A level that all open leaves have reached is the lower bound.
//
// The proof has a variable for each level, which says that the cost is below it. So a node's level
// is a clause, and resolving those up the tree proves the bound.
#ifndef PBOPT_OPT_ENGINES_LP_TREE_LEVELS_H
#define PBOPT_OPT_ENGINES_LP_TREE_LEVELS_H

#include "opt/engines/lp/relaxation/state.h"
#include "opt/engines/lp/tree/tree.h"

typedef struct {
  int64_t cost;
  uint64_t name;
  ProofId if_below, if_reached; // the halves of its definition
} NamedLevel;

typedef struct {
  VECTOR(NamedLevel) named; // ascending
  int64_t published;
} Levels;

// After an optimum at the current node.
void prove_node_level(Levels *levels, Lp *lp, Tree *tree);
// Raises the lower bound to the tree's level, if that is higher.
void publish_level(Levels *levels, Lp *lp, Tree *tree);

#endif
