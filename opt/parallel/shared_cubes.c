#include "opt/parallel/shared_cubes.h"

#include <assert.h>

_Static_assert(sizeof(CubeReplica) % _Alignof(CubeRecord) == 0, "the records follow, aligned");

// The tree may grow between two looks.
static uint64_t pack_tree(CubeTree *tree, Bytes *bytes) {
  const size_t start = bytes->size + sizeof(CubeReplica);
  CubeReplica replica = {0};
  size_t room = 0;
  do {
    room = replica.count;
    VECTOR_EXTEND(*bytes, start + room * sizeof(CubeRecord));
    replica = cube_tree_copy(tree, (void *)(bytes->data + start), room);
  } while (replica.count > room);
  memcpy(bytes->data + start - sizeof replica, &replica, sizeof replica);
  bytes->size = start + replica.count * sizeof(CubeRecord);
  return replica.version;
}

void pack_cubes(CubeTree *const trees[BRANCHINGS], uint64_t *version, Bytes *bytes) {
  assert(!bytes->size);
  uint64_t present = 0;
  for (Branching branching = 0; branching < BRANCHINGS; branching++)
    present += pack_tree(trees[branching], bytes);
  if (present == *version)
    bytes->size = 0;
  *version = present;
}

void merge_cubes(CubeTree *const trees[BRANCHINGS], Wire wire) {
  for (Branching branching = 0; wire.left && branching < BRANCHINGS; branching++) {
    CubeReplica replica;
    memcpy(&replica, wire.next, sizeof replica);
    const size_t size = sizeof replica + replica.count * sizeof(CubeRecord);
    assert(size <= wire.left);
    cube_tree_merge(trees[branching], replica, wire.next + sizeof replica);
    wire = (Wire){wire.next + size, wire.left - size};
  }
}
