// The subproblems that workers share, as a binary tree. A node stands for the *cube* of the
// literals on the way to it. A leaf is free, taken, or closed: no wanted solution lies in it.
//
// Closings and levels hold for solutions that beat their author's incumbent. So who enters one
// first gives its incumbent to the exchange, and who concludes from one first takes the best there.
// All else only advises. Any thread may call these, and none unwinds: a tree that cannot grow
// refuses to split.
#ifndef PBOPT_OPT_PROBLEM_CUBES_CUBE_TREE_H
#define PBOPT_OPT_PROBLEM_CUBES_CUBE_TREE_H

#include "src/base/literal.h"
#include "src/base/random.h"
#include "src/proof/proof.h"

enum { LONGEST_CUBE = 127 };

typedef struct CubeTree CubeTree;

// It goes stale when its node leaves the tree. A zeroed one names none.
typedef struct {
  uint32_t index, serial;
} CubeId;

typedef struct {
  double bound;  // on the cost of the solutions below, in floating point
  double open;   // the share that is still to be searched, if each branch halves it
  int64_t level; // the same bound, exact
} CubeProgress;

typedef struct {
  size_t size;
  Literal literals[LONGEST_CUBE];
  CubeId ids[LONGEST_CUBE + 1]; // of the root, and of the node after each literal
  CubeProgress progress;
  bool is_guest;  // no leaf was free, so this one is another worker's too
  bool has_moved; // another worker had freed it
} Cube;

typedef struct {
  CubeProgress progress;
  uint32_t free_leaves, crowded_leaves; // the second have a guest
  bool is_closed;
  ProofId proof; // of a contradiction, if it is closed; it stays the tree's
} CubeSummary;

// Its root is free.
CubeTree *cube_tree_new(void);
void cube_tree_delete(CubeTree *tree);

CubeSummary cube_tree_summary(CubeTree *tree);
// Starts again from a free root, if the problem has become much smaller since the last time.
void cube_tree_restart(CubeTree *tree, uint64_t size);

// Takes a free leaf, or else joins one as a guest. Of a closed tree it gives the root.
void cube_take(CubeTree *tree, uint32_t worker, Random *random, Cube *cube);
// Takes the best free leaf, if its bound is below that.
bool cube_take_below(CubeTree *tree, uint32_t worker, double bound, Cube *cube);

// These do nothing with a stale id.

// Gives an open leaf two children, which the caller has taken. The first has the literal.
bool cube_split(CubeTree *tree, CubeId id, Literal literal, CubeId children[2]);
// Frees a leaf.
void cube_release(CubeTree *tree, CubeId id, uint32_t worker, CubeProgress progress);
// Returns whether the caller should go on: the cube is open, and others have not got further in it.
bool cube_report(CubeTree *tree, CubeId id, CubeProgress progress);
// Takes over the proof id. If the sibling is closed too, it returns true, and hands over both ids
// with the parent, which the caller must close next.
bool cube_close(CubeTree *tree, CubeId id, ProofId proof, Cube *parent, ProofId premises[2]);

// Each rank has a replica. Merging them in any order gives all the same tree.

// A node, as it lies in memory. Its children follow it.
typedef struct {
  CubeProgress progress;
  Literal branch;     // of its first child, or NO_LITERAL
  uint32_t handovers; // odd while it is taken
  uint32_t giver;     // the worker that freed it
  uint16_t is_closed, is_crowded;
} CubeRecord;

typedef struct {
  uint64_t version; // grows with each change
  uint64_t size;    // of the problem at the last restart
  size_t count;     // of the records
} CubeReplica;

// Writes the records if they fit the room.
CubeReplica cube_tree_copy(CubeTree *tree, CubeRecord *records, size_t room);
// The records need no alignment.
void cube_tree_merge(CubeTree *tree, CubeReplica replica, const void *records);

#endif
