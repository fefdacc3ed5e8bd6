// Symmetries that generate a group, arranged along a chain of stabilisers.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_GROUP_H
#define PBOPT_OPT_ENGINES_SYMMETRY_GROUP_H

#include "src/base/literal.h"
#include "src/base/sort.h"

typedef struct {
  Literal from, to; // `from` is positive
} Move;

// Its moves are moves[begin..end].
typedef struct {
  size_t begin, end;
} Generator;

// The search singles out one variable after another, and finds the generators backwards: the later
// a generator, the shallower the variables that it moves.
typedef struct {
  VECTOR(Move) moves;
  VECTOR(Generator) generators;
  VECTOR(uint32_t) depths; // by variable: twice the step that told it from all others, plus one
                           // unless it was the one singled out
} SymmetryGroup;

// The images are by variable.
static inline Literal image_under(const Literal *images, Literal literal) {
  return images[variable_of(literal)] ^ is_negative(literal);
}

static inline void group_release(SymmetryGroup *group) {
  VECTOR_RELEASE(group->moves);
  VECTOR_RELEASE(group->generators);
  VECTOR_RELEASE(group->depths);
}

#endif
