// Replaces binary clauses by the at-most-one rows that they spell out.
#ifndef PBOPT_OPT_ENGINES_LOCAL_CLIQUES_H
#define PBOPT_OPT_ENGINES_LOCAL_CLIQUES_H

#include "opt/problem/primal/matrix.h"

typedef struct {
  Literal literal;
  uint32_t row;
} Neighbour;

// Scratch. Two literals are neighbours if they are a hard clause.
typedef struct {
  VECTOR(uint32_t) starts; // by literal, and two more
  VECTOR(Neighbour) neighbours;
  VECTOR(bool) is_covered; // by row
  VECTOR(uint8_t) marks;   // by literal
  VECTOR(Literal) candidates;
  VECTOR(Literal) members; // of all cliques, each ended by NO_LITERAL
  uint64_t ticks;
} Cliques;

void cliques_release(Cliques *graph);
// For a matrix that has no columns yet. Leaves it as it is unless that saves most of its terms.
// Returns the number of new rows.
size_t cliques_merge(Cliques *graph, Matrix *matrix, Stop *stop);

#endif
