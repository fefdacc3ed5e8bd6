// The tree of the LP-led search. A node stands for the literals on the way to it, and is closed
// when no wanted solution has them all. It outlasts the turns, so no closed part is searched twice.
#ifndef PBOPT_OPT_ENGINES_LP_TREE_TREE_H
#define PBOPT_OPT_ENGINES_LP_TREE_TREE_H

#include "opt/engines/lp/relaxation/warm_start.h"
#include "opt/problem/context.h"

// 0 is no node. As the root's parent it may have the basis that each question starts from.
typedef uint32_t NodeId;
enum { ROOT = 1 };

typedef struct {
  NodeId parent;
  NodeId children; // the first of two neighbours
  Literal literal;
  float distance;    // how far the parent's optimum was from the literal; 0 once that has been used
  double bound;      // the least value of the open leaves below. It only advises
  float open;        // the share of its subtree that is open, if each branch halves it
  uint32_t assigned; // literals, when it was last solved
  bool is_closed;
  bool is_lent;  // closed only here: what is open in it is other workers'
  CubeId cube;   // the same node in the workers' tree, if it is there
  ProofId proof; // of a closed node, that one of its literals is false
  // Both exact: what no wanted solution costs less than, by this node or one above, and by the
  // leaves.
  int64_t level, least_level;
  ProofId level_proof; // 0 if the level is an ancestor's
  WarmStart *start;    // of its optimum, while a child may need it; or NULL
} Node;

typedef struct {
  Context *context;
  VECTOR(Node) nodes;
  VECTOR(NodeId) unused, pending;
  VECTOR(Literal) path;
  size_t premises; // at the start of the path
  NodeId current;
  size_t start_bytes;
} Tree;

void tree_release(Tree *tree);
// Leaves an open root, which is the current node.
void tree_reset(Tree *tree, double bound);

static inline Node *tree_node(const Tree *tree, NodeId id) { return &tree->nodes.data[id]; }

// In the incremental search the tree's root does what the relaxation's does in the committed one.
static inline bool tree_is_at_premises(const Tree *tree) {
  return tree->current == ROOT && tree->context->is_incremental;
}

// The premises, and then the literals of the current node from the root down.
Literals tree_path(Tree *tree);
// Of the current node, which is a leaf.
void tree_raise_bound(Tree *tree, double bound);
// The same. Takes over the id.
void tree_raise_level(Tree *tree, int64_t level, ProofId id);
// Takes it over, in place of the node's. It may be NULL.
void tree_keep_start(Tree *tree, NodeId id, WarmStart *start);
// The child with the literal becomes the current node.
void tree_branch(Tree *tree, Literal literal, double value);

// Closes the node of that many first literals of the path. Propagating them must fail in the proof.
// The current node becomes the nearest open one, and closing the root refutes the CDCL core or
// the premises.
void tree_close(Tree *tree, size_t depth);
// Leaves an open node to other workers. A current node below it moves up.
void tree_lend(Tree *tree, NodeId id);
// Opens the cube's node as a leaf, which becomes the current node. New nodes beside it are lent.
void tree_graft(Tree *tree, const Cube *cube);
// Tells the workers' tree of a closed node that it has.
void tree_close_cube(Tree *tree, NodeId id);

// Of an open node that has branched: the open child with the lower bound.
NodeId tree_best_child(const Tree *tree, NodeId id);
// Moves to the best leaf of the nearest subtree that has one within that bound, or else of all.
void tree_select(Tree *tree, double bound);

#endif
