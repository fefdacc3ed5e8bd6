// Copies the tree of cubes for another rank, and merges that rank's. A node only moves on: from a
// leaf to a branch, from a branch to one on a lesser literal, and from either to closed.
#include "opt/problem/cubes/nodes.h"

#include <assert.h>

static size_t copy_from(const CubeTree *tree, uint32_t index, CubeRecord *records, size_t room,
                        size_t count) {
  const CubeNode *node = &tree->nodes[index];
  if (count < room)
    records[count] = node->own;
  count++;
  for (uint32_t side = 0; node->children && side < 2; side++)
    count = copy_from(tree, node->children + side, records, room, count);
  return count;
}

CubeReplica cube_tree_copy(CubeTree *tree, CubeRecord *records, size_t room) {
  pthread_mutex_lock(&tree->lock);
  // No restart undoes the closing of the root.
  const CubeReplica replica = {tree->version, tree->nodes[ROOT_CUBE].own.is_closed ? 0 : tree->size,
                               copy_from(tree, ROOT_CUBE, records, room, 0)};
  pthread_mutex_unlock(&tree->lock);
  return replica;
}

static bool merge_leaf(CubeNode *leaf, const CubeRecord *other) {
  CubeRecord *own = &leaf->own;
  const bool is_later = other->handovers > own->handovers;
  const bool has_changed = is_later || other->is_crowded > own->is_crowded;
  if (is_later) {
    own->handovers = other->handovers;
    own->giver = other->giver;
    own->progress.open = other->progress.open;
  }
  own->is_crowded |= other->is_crowded;
  CubeProgress progress = other->progress;
  if (other->handovers < own->handovers)
    progress.open = 1;
  return nodes_advance(leaf, progress) || has_changed;
}

static void close_node(CubeTree *tree, uint32_t index) {
  nodes_prune(tree, index);
  tree->nodes[index].own.is_closed = true;
}

// Returns whether the node changed. With the index 0 it only passes over the records.
static bool merge_into(CubeTree *tree, uint32_t index, const uint8_t **next) {
  CubeRecord other;
  memcpy(&other, *next, sizeof other);
  *next += sizeof other;
  const bool is_open = index && !tree->nodes[index].own.is_closed;
  const bool branches = other.branch != NO_LITERAL;
  bool has_changed = false;
  if (is_open && other.is_closed) {
    close_node(tree, index);
    has_changed = true;
  } else if (is_open && branches &&
             (!tree->nodes[index].children || other.branch < tree->nodes[index].own.branch)) {
    nodes_prune(tree, index);
    has_changed = nodes_branch(tree, index, other.branch);
  } else if (is_open && !branches && !tree->nodes[index].children) {
    has_changed = merge_leaf(&tree->nodes[index], &other);
  }
  const uint32_t first =
      is_open && tree->nodes[index].own.branch == other.branch ? tree->nodes[index].children : 0;
  for (uint32_t side = 0; branches && side < 2; side++)
    has_changed |= merge_into(tree, first ? first + side : 0, next);
  if (first && tree->nodes[first].own.is_closed && tree->nodes[first + 1].own.is_closed) {
    close_node(tree, index);
    has_changed = true;
  }
  if (has_changed)
    nodes_update(tree, index);
  return has_changed;
}

void cube_tree_merge(CubeTree *tree, CubeReplica replica, const void *records) {
  assert(replica.count);
  pthread_mutex_lock(&tree->lock);
  tree->is_replicated = true;
  if (replica.size < tree->size && !tree->nodes[ROOT_CUBE].own.is_closed)
    nodes_restart(tree, replica.size);
  const uint8_t *next = records;
  if (replica.size == tree->size)
    merge_into(tree, ROOT_CUBE, &next);
  pthread_mutex_unlock(&tree->lock);
}
