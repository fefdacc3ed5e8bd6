// Finds the symmetries that take a leader to the other literals of its orbit: a Schreier tree.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_TRANSVERSAL_H
#define PBOPT_OPT_ENGINES_SYMMETRY_TRANSVERSAL_H

#include "opt/engines/symmetry/group.h"

typedef struct {
  Literal to; // the image of the variable whose edge this is
  uint32_t generator;
  bool is_clause; // the proof has that the image implies the variable
  size_t next;    // of the same variable, plus one; or 0
} OrbitEdge;

typedef struct {
  uint32_t stamp; // of the last tree that reached it
  Literal parent;
  uint32_t generator; // takes the parent here
  bool is_implied;    // by clauses alone, it implies the leader
} OrbitNode;

// A zeroed one is empty.
typedef struct {
  VECTOR(OrbitEdge) edges;
  VECTOR(size_t) first_edges; // by variable, plus one; or 0
  size_t generators;          // how many have their edges

  VECTOR(OrbitNode) nodes; // by literal
  VECTOR(Literal) reached; // the leader is the first
  uint32_t stamp;

  SymmetryGroup product;  // of one generator
  VECTOR(Literal) images; // by variable; the identity between products
  VECTOR(Literal) shifted;
} Transversal;

void transversal_release(Transversal *transversal);

// Adds the generators before that one.
void transversal_extend(Transversal *transversal, const SymmetryGroup *group, size_t end);
// The proof has that the variable follows from its image under the last of them.
void transversal_note_clause(Transversal *transversal, Variable variable);

// The follower is in the leader's orbit under those generators. NULL if the clauses propagate from
// it to the leader. Otherwise a group of one generator, which takes the leader to the follower.
const SymmetryGroup *transversal_find(Transversal *transversal, const SymmetryGroup *group,
                                      Literal leader, Literal follower);

#endif
