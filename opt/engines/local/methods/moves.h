// The steps of weighted local search.
#ifndef PBOPT_OPT_ENGINES_LOCAL_METHODS_MOVES_H
#define PBOPT_OPT_ENGINES_LOCAL_METHODS_MOVES_H

#include "opt/problem/primal/walk.h"
#include "src/base/random.h"

typedef enum {
  // Takes flips that pay under a price for the cost. Where none does, violated rows get heavier,
  // or if there are none, the price rises.
  MANNER_PRICED,
  // Keeps the cost below the best, by giving up whatever loses least, and repairs one row at a
  // time.
  MANNER_BUDGETED,
  // As priced, but weights and price grow by fixed steps from nearly nothing. Each step then
  // matters
  // less than the last, which is like cooling.
  MANNER_RISING
} Manner;

typedef struct {
  Manner manner;
  bool pairs;    // a flip that breaks an equality takes a partner along
  double price;  // of a typical cost, at first
  double growth; // of the price
  double bump;   // of a weight, relative to the price of an average cost
  uint32_t tenure;
} MoveRules;

typedef struct {
  Walk walk;
  Random random;
  MoveRules rules;
  int64_t best_cost; // INT64_MAX without a solution
  double typical_cost, price;
  uint64_t pair_moves, weightings;
} Mover;

// False if no variable could be flipped.
bool mover_step(Mover *mover);

#endif
