#include "opt/problem/cubes/nodes.h"

#include <assert.h>

enum {
  FIRST_CAPACITY = 16,
  // In percent. Each worker restarts its own tree at about the same size, and one must do for all.
  RESTARTING_SIZE = 80
};

CubeTree *cube_tree_new(void) {
  CubeTree *tree = calloc(1, sizeof *tree);
  CubeNode *nodes = calloc(FIRST_CAPACITY, sizeof *nodes);
  if (!tree || !nodes) {
    free(tree);
    free(nodes);
    memory_exhausted();
  }
  *tree = (CubeTree){.nodes = nodes, .count = ROOT_CUBE + 1, .capacity = FIRST_CAPACITY};
  pthread_mutex_init(&tree->lock, NULL);
  nodes_restart(tree, UINT64_MAX);
  tree->version = 0;
  return tree;
}

void cube_tree_delete(CubeTree *tree) {
  if (!tree)
    return;
  pthread_mutex_destroy(&tree->lock);
  free(tree->nodes);
  free(tree);
}

CubeSummary cube_tree_summary(CubeTree *tree) {
  pthread_mutex_lock(&tree->lock);
  const CubeNode *root = &tree->nodes[ROOT_CUBE];
  const CubeSummary summary = {root->own.progress, root->free_leaves, root->crowded_leaves,
                               root->own.is_closed, root->proof};
  pthread_mutex_unlock(&tree->lock);
  return summary;
}

void cube_tree_restart(CubeTree *tree, uint64_t size) {
  pthread_mutex_lock(&tree->lock);
  if (!tree->nodes[ROOT_CUBE].own.is_closed &&
      (tree->size == UINT64_MAX || 100 * size < RESTARTING_SIZE * tree->size))
    nodes_restart(tree, size);
  pthread_mutex_unlock(&tree->lock);
}

static void update_upwards(CubeTree *tree, uint32_t index) {
  for (; index; index = tree->nodes[index].parent)
    nodes_update(tree, index);
}

static CubeId id_of(const CubeTree *tree, uint32_t index) {
  return (CubeId){index, tree->nodes[index].serial};
}

// NULL if it is stale or closed.
static CubeNode *open_node(const CubeTree *tree, CubeId id) {
  CubeNode *node = &tree->nodes[id.index];
  assert(id.index < tree->count);
  return id.serial && node->serial == id.serial && !node->own.is_closed ? node : NULL;
}

static void describe(const CubeTree *tree, uint32_t index, Cube *cube) {
  cube->size = tree->nodes[index].depth;
  cube->progress = tree->nodes[index].own.progress;
  cube->is_guest = cube->has_moved = false;
  for (size_t depth = cube->size; depth; depth--) {
    const CubeNode *parent = &tree->nodes[tree->nodes[index].parent];
    cube->ids[depth] = id_of(tree, index);
    cube->literals[depth - 1] =
        index == parent->children ? parent->own.branch : negation(parent->own.branch);
    index = tree->nodes[index].parent;
  }
  assert(index == ROOT_CUBE);
  cube->ids[0] = id_of(tree, index);
}

static void take_free(CubeTree *tree, uint32_t index, uint32_t worker, Cube *cube) {
  CubeNode *leaf = &tree->nodes[index];
  assert(leaf->free_leaves && !leaf->children);
  leaf->own.handovers++;
  describe(tree, index, cube);
  cube->has_moved = leaf->own.giver != worker && leaf->own.giver != UINT32_MAX;
  update_upwards(tree, index);
}

static double weight_of(const CubeNode *node, bool must_be_free) {
  return must_be_free ? node->free_leaves : node->own.progress.open;
}

// So is a node whose children are closed. Their closer may run out of memory before it gets there.
static bool is_leaf(const CubeTree *tree, const CubeNode *node) {
  const CubeNode *children = &tree->nodes[node->children];
  return !node->children || (children[0].own.is_closed && children[1].own.is_closed);
}

static uint32_t random_leaf(const CubeTree *tree, Random *random, bool must_be_free) {
  uint32_t index = ROOT_CUBE;
  while (!is_leaf(tree, &tree->nodes[index])) {
    index = tree->nodes[index].children;
    const CubeNode *pair = &tree->nodes[index];
    const double first = weight_of(&pair[0], must_be_free);
    const double both = first + weight_of(&pair[1], must_be_free);
    if (pair[0].own.is_closed || pair[1].own.is_closed)
      index += pair[0].own.is_closed;
    else
      index += (double)random_below(random, UINT32_MAX) / UINT32_MAX * both >= first;
  }
  return index;
}

// Ranks hear of each other late, and would all take the same best leaf.
void cube_take(CubeTree *tree, uint32_t worker, Random *random, Cube *cube) {
  pthread_mutex_lock(&tree->lock);
  const uint32_t best = tree->nodes[ROOT_CUBE].best_free;
  const uint32_t index = best && !tree->is_replicated ? best : random_leaf(tree, random, best);
  if (best) {
    take_free(tree, index, worker, cube);
  } else {
    describe(tree, index, cube);
    cube->is_guest = true;
    tree->nodes[index].own.is_crowded = true;
    update_upwards(tree, index);
  }
  pthread_mutex_unlock(&tree->lock);
}

bool cube_take_below(CubeTree *tree, uint32_t worker, double bound, Cube *cube) {
  pthread_mutex_lock(&tree->lock);
  const uint32_t best = tree->nodes[ROOT_CUBE].best_free;
  const bool takes = best && tree->nodes[best].own.progress.bound < bound;
  if (takes)
    take_free(tree, best, worker, cube);
  pthread_mutex_unlock(&tree->lock);
  return takes;
}

bool cube_split(CubeTree *tree, CubeId id, Literal literal, CubeId children[2]) {
  pthread_mutex_lock(&tree->lock);
  const CubeNode *node = open_node(tree, id);
  const uint32_t first = node && !node->children ? nodes_branch(tree, id.index, literal) : 0;
  for (uint32_t side = 0; first && side < 2; side++)
    children[side] = id_of(tree, first + side);
  if (first)
    update_upwards(tree, id.index);
  pthread_mutex_unlock(&tree->lock);
  return first;
}

// Its taker starts afresh, so all of it is open again.
void cube_release(CubeTree *tree, CubeId id, uint32_t worker, CubeProgress progress) {
  pthread_mutex_lock(&tree->lock);
  CubeNode *node = open_node(tree, id);
  if (node && !node->children) {
    nodes_advance(node, progress);
    node->own.progress.open = 1;
    node->own.handovers += node->own.handovers % 2;
    node->own.giver = worker;
    update_upwards(tree, id.index);
  }
  pthread_mutex_unlock(&tree->lock);
}

bool cube_report(CubeTree *tree, CubeId id, CubeProgress progress) {
  pthread_mutex_lock(&tree->lock);
  CubeNode *node = open_node(tree, id);
  const bool goes_on = node && (is_leaf(tree, node) || progress.open < node->own.progress.open);
  if (node && !node->children && nodes_advance(node, progress))
    update_upwards(tree, id.index);
  pthread_mutex_unlock(&tree->lock);
  return goes_on;
}

bool cube_close(CubeTree *tree, CubeId id, ProofId proof, Cube *parent, ProofId premises[2]) {
  pthread_mutex_lock(&tree->lock);
  CubeNode *node = open_node(tree, id);
  if (node) {
    nodes_prune(tree, id.index);
    node->own.is_closed = true;
    node->proof = proof;
    update_upwards(tree, id.index);
  }
  const CubeNode *pair =
      node && node->parent ? &tree->nodes[tree->nodes[node->parent].children] : NULL;
  const bool closes_parent = pair && pair[0].own.is_closed && pair[1].own.is_closed;
  for (size_t side = 0; closes_parent && side < 2; side++)
    premises[side] = pair[side].proof;
  if (closes_parent)
    describe(tree, node->parent, parent);
  pthread_mutex_unlock(&tree->lock);
  return closes_parent;
}
