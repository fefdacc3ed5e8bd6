// An ordered partition of a graph's vertices, and its refinement until the vertices of each cell
// have equally many neighbours in every cell.
//
// nauty's own refinement cannot be stopped or counted, and takes quadratic time on long chains.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_PARTITION_H
#define PBOPT_OPT_ENGINES_SYMMETRY_PARTITION_H

#include "opt/engines/symmetry/graph.h"

// The first three fields are as nauty has them: a cell ends at each place of `order` whose entry
// in `cuts` is at most `level`. A cell is named by its first place.
typedef struct {
  int *order, *cuts;
  int level;
  const Graph *graph;
  uint32_t cell_count;
  uint64_t trace; // a hash of the splits, which is the same for equivalent partitions
  uint64_t ticks;

  Vertices cells, places, hits; // by vertex
  Vertices ends;                // by cell
  VECTOR(bool) is_waiting;      // by cell
  Vertices waiting;             // cells that may split others
  Keys touched;
} Partition;

void partition_release(Partition *partition);

// After the first four fields have changed.
void partition_load(Partition *partition);
void partition_enqueue(Partition *partition, uint32_t cell);
// Splits every cell by the next that waits. False if there is nothing left to do.
bool partition_refine_step(Partition *partition);
// Puts each vertex into a cell of its own, for nauty; the other fields go stale.
void partition_shatter(Partition *partition);

static inline uint32_t partition_cell_size(const Partition *partition, uint32_t vertex) {
  const uint32_t cell = partition->cells.data[vertex];
  return partition->ends.data[cell] - cell;
}

#endif
