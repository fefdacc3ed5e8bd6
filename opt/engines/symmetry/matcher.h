// Compares a partition with the first leaf of the search, to guess and to test automorphisms.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_MATCHER_H
#define PBOPT_OPT_ENGINES_SYMMETRY_MATCHER_H

#include "opt/engines/symmetry/partition.h"

typedef struct {
  Vertices first_places;      // by vertex; empty until the first leaf
  VECTOR(int) guess;          // by vertex: its image
  Vertices arrivals;          // from each cell's first place on: the vertices that are new to it
  Vertices arrived, departed; // by cell: how many
  VECTOR(int) balances;       // by vertex; all 0 between uses
} Matcher;

// At the first leaf.
void matcher_begin(Matcher *matcher, const Partition *partition);
void matcher_release(Matcher *matcher);

// Its ticks go to the partition.
bool is_automorphism(Matcher *matcher, Partition *partition, const int *images);
// If it can guess an automorphism, turns the partition into the first leaf's image under that.
void jump_to_leaf(Matcher *matcher, Partition *partition);

#endif
