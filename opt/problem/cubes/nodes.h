// The inside of the tree of cubes. All of this needs its lock.
#ifndef PBOPT_OPT_PROBLEM_CUBES_NODES_H
#define PBOPT_OPT_PROBLEM_CUBES_NODES_H

#include "opt/problem/cubes/cube_tree.h"

#include <pthread.h>

// 0 is no node.
enum { ROOT_CUBE = 1 };

typedef struct {
  CubeRecord own; // an inner node's progress is that of its leaves
  uint32_t parent;
  uint32_t children; // the first of two neighbours; of an unused pair, the next one
  uint32_t serial;   // 0 while it is unused
  uint32_t depth;
  ProofId proof;

  // Of the open leaves below.
  uint32_t free_leaves, crowded_leaves;
  uint32_t best_free; // the one with the lowest bound, or 0
} CubeNode;

struct CubeTree {
  pthread_mutex_t lock;
  CubeNode *nodes;
  uint32_t count, capacity, unused;
  uint32_t last_serial;
  uint64_t version, size;
  bool is_replicated;
};

// Gives a leaf two taken children, and returns the first; or 0 without room. Nodes may move.
uint32_t nodes_branch(CubeTree *tree, uint32_t index, Literal literal);
void nodes_prune(CubeTree *tree, uint32_t index);
// Leaves a free root, with the bounds that it had.
void nodes_restart(CubeTree *tree, uint64_t size);
// Takes the better of each. Returns whether that changed anything.
bool nodes_advance(CubeNode *leaf, CubeProgress progress);
// After a change to the node or its children.
void nodes_update(CubeTree *tree, uint32_t index);

#endif
