#include "opt/problem/cubes/nodes.h"

#include <assert.h>
#include <math.h>

// The whole tree crosses a link between ranks at once.
enum { MOST_NODES = 1 << 14 };

// Outside any memory account, as all workers grow it and none may unwind.
static bool make_room(CubeTree *tree) {
  if (tree->count + 2 <= tree->capacity)
    return true;
  const size_t capacity = 2 * (size_t)tree->capacity;
  CubeNode *nodes = capacity > MOST_NODES ? NULL : realloc(tree->nodes, capacity * sizeof *nodes);
  if (!nodes)
    return false;
  tree->nodes = nodes;
  tree->capacity *= 2;
  return true;
}

static uint32_t next_serial(CubeTree *tree) {
  tree->last_serial = tree->last_serial % UINT32_MAX + 1;
  return tree->last_serial;
}

uint32_t nodes_branch(CubeTree *tree, uint32_t index, Literal literal) {
  assert(!tree->nodes[index].children && !tree->nodes[index].own.is_closed);
  if (tree->nodes[index].depth == LONGEST_CUBE || !(tree->unused || make_room(tree)))
    return 0;
  const uint32_t first = tree->unused ? tree->unused : tree->count;
  if (tree->unused)
    tree->unused = tree->nodes[first].children;
  else
    tree->count += 2;
  CubeNode *parent = &tree->nodes[index];
  parent->children = first;
  parent->own.branch = literal;
  const CubeProgress progress = {parent->own.progress.bound, 1, parent->own.progress.level};
  for (uint32_t child = first; child < first + 2; child++)
    tree->nodes[child] =
        (CubeNode){.own = {.progress = progress, .branch = NO_LITERAL, .handovers = 1},
                   .parent = index,
                   .serial = next_serial(tree),
                   .depth = parent->depth + 1};
  return first;
}

void nodes_prune(CubeTree *tree, uint32_t index) {
  const uint32_t first = tree->nodes[index].children;
  if (!first)
    return;
  for (uint32_t child = first; child < first + 2; child++) {
    nodes_prune(tree, child);
    tree->nodes[child].serial = 0;
  }
  tree->nodes[first].children = tree->unused;
  tree->unused = first;
  tree->nodes[index].children = 0;
  tree->nodes[index].own.branch = NO_LITERAL;
}

void nodes_restart(CubeTree *tree, uint64_t size) {
  CubeNode *root = &tree->nodes[ROOT_CUBE];
  assert(!root->own.is_closed);
  nodes_prune(tree, ROOT_CUBE);
  const CubeProgress progress = {root->own.progress.bound, 1, root->own.progress.level};
  *root = (CubeNode){.own = {.progress = progress, .branch = NO_LITERAL, .giver = UINT32_MAX},
                     .serial = next_serial(tree)};
  tree->size = size;
  nodes_update(tree, ROOT_CUBE);
}

bool nodes_advance(CubeNode *leaf, CubeProgress progress) {
  CubeProgress *own = &leaf->own.progress;
  const bool advances =
      progress.bound > own->bound || progress.open < own->open || progress.level > own->level;
  *own = (CubeProgress){fmax(own->bound, progress.bound), fmin(own->open, progress.open),
                        progress.level > own->level ? progress.level : own->level};
  return advances;
}

// Among equal bounds, a short cube has the most work.
static uint32_t better_leaf(const CubeTree *tree, uint32_t one, uint32_t other) {
  if (!one || !other)
    return one + other;
  const CubeNode *first = &tree->nodes[one], *second = &tree->nodes[other];
  if (first->own.progress.bound != second->own.progress.bound)
    return first->own.progress.bound < second->own.progress.bound ? one : other;
  return first->depth <= second->depth ? one : other;
}

// Between the closing of its second child and its own, a node keeps the bounds that it had.
static void sum_up_children(CubeTree *tree, CubeNode *node) {
  const CubeNode *children = &tree->nodes[node->children];
  node->free_leaves = children[0].free_leaves + children[1].free_leaves;
  node->crowded_leaves = children[0].crowded_leaves + children[1].crowded_leaves;
  node->best_free = better_leaf(tree, children[0].best_free, children[1].best_free);
  const CubeProgress *first = &children[children[0].own.is_closed].own.progress;
  const CubeProgress *second = &children[!children[1].own.is_closed].own.progress;
  node->own.progress.open = (children[0].own.progress.open + children[1].own.progress.open) / 2;
  if (children[0].own.is_closed && children[1].own.is_closed)
    return;
  node->own.progress.bound = fmin(first->bound, second->bound);
  node->own.progress.level = first->level < second->level ? first->level : second->level;
}

void nodes_update(CubeTree *tree, uint32_t index) {
  CubeNode *node = &tree->nodes[index];
  tree->version++;
  if (node->children) {
    sum_up_children(tree, node);
    return;
  }
  const bool is_open = !node->own.is_closed;
  node->free_leaves = is_open && node->own.handovers % 2 == 0;
  node->crowded_leaves = is_open && node->own.is_crowded;
  node->best_free = node->free_leaves ? index : 0;
  if (!is_open)
    node->own.progress.open = 0;
}
