// The lex-leader constraints that break a group, before they become clauses.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_BREAKERS_H
#define PBOPT_OPT_ENGINES_SYMMETRY_BREAKERS_H

#include "opt/engines/symmetry/group.h"

// Either a generator's first positions are compared with their images, or the follower implies the
// leader, to whose orbit it belongs under the generators before that one.
typedef struct {
  uint32_t generator;
  uint32_t length;          // of the comparison, or 0
  Literal leader, follower; // without a comparison
} Breaker;

typedef VECTOR(Breaker) Breakers;

// A variable that a permutation moves. Of two that it swaps, only the earlier is a position, as the
// later would compare the same values.
typedef struct {
  Variable variable;
  Literal image;
  bool is_swap;
} LexPosition;

// A zeroed one is empty.
typedef struct {
  VECTOR(LexPosition) all; // by ascending rank
  Keys keys;
  VECTOR(Literal) images; // by variable that is moved
} LexPositions;

// The ranks are by variable.
void positions_list(LexPositions *positions, const SymmetryGroup *group, Generator generator,
                    const uint32_t *ranks);
void positions_release(LexPositions *positions);

#endif
