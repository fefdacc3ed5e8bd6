// The tree among several workers. Each has its own, which holds the cubes that it has taken from
// theirs and the nodes below those. When others need work, it hands them a leaf that it has not
// solved yet, so nothing is searched twice and each keeps the bases of its own nodes.
#ifndef PBOPT_OPT_ENGINES_LP_TREE_SHARED_TREE_H
#define PBOPT_OPT_ENGINES_LP_TREE_SHARED_TREE_H

#include "opt/engines/lp/tree/tree.h"

// A zeroed one has not taken part yet.
typedef struct {
  CubeId hosted;         // the cube in which it is a guest, if any
  uint64_t hosted_ticks; // the LP's, when it became one
  uint64_t next_visit;
  CubeProgress whole;   // of all workers' cubes, at the last visit
  bool is_needed;       // others wait for work that it could not give
  VECTOR(NodeId) nodes; // scratch
} SharedTree;

static inline bool is_tree_shared(const Tree *tree) { return tree_node(tree, ROOT)->cube.serial; }

// For a tree that was just reset to its root.
void shared_tree_join(SharedTree *shared, Tree *tree, const Lp *lp);
// Frees its cubes, before the tree goes.
void shared_tree_leave(SharedTree *shared, Tree *tree);
// Takes a cube if nothing is open here, and when it is time, reports and hands out work. A free
// cube is taken if its bound is lower than all here by that margin.
void shared_tree_visit(SharedTree *shared, Tree *tree, const Lp *lp, double margin);
// Whether the next branch should be on a variable that all workers have.
bool needs_common_branch(const SharedTree *shared, const Tree *tree);

#endif
