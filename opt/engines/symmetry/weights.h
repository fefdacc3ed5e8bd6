// The order that a proof breaks symmetries under: a weight for each variable.
//
// A comparison is justified if each of its positions outweighs all later ones of its generator.
// Powers of two would do, but take as many bits as there are variables. These are the least weights
// that do, from the last variable to the first. For a matrix their bits grow with its sides.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_WEIGHTS_H
#define PBOPT_OPT_ENGINES_SYMMETRY_WEIGHTS_H

#include "opt/engines/symmetry/breakers.h"
#include "src/proof/order.h"

typedef struct {
  LexPosition position;
  uint32_t generator;
  bool is_compared;
} WeighedPosition;

// A zeroed one is empty.
typedef struct {
  VECTOR(Integer) all;     // by variable
  VECTOR(OrderTerm) terms; // those above 0, which they share

  // Scratch.
  LexPositions positions;
  VECTOR(WeighedPosition) weighed;
  Keys keys;
  VECTOR(bool) is_leader; // by variable
  VECTOR(Integer) tails;  // by generator: the stakes of its positions so far
  Integer total, number;
} Weights;

// Fills an empty one.
void weights_choose(Weights *weights, const SymmetryGroup *group, const Breakers *breakers,
                    const uint32_t *ranks);
void weights_release(Weights *weights);

// The most that the weight of a solution and of its image differ by at that position. For a
// compared one, it is how much heavier the solution is if it has 1 there and the image has 0.
void weights_stake(const Weights *weights, LexPosition position, Integer *stake);

#endif
