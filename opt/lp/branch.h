// Chooses the literal to branch on by pseudo-costs, which strong branching starts off. This is the
// reliability branching of Achterberg, Koch and Martin.
#ifndef PBOPT_OPT_LP_BRANCH_H
#define PBOPT_OPT_LP_BRANCH_H

#include "opt/optimizer.h"

// What making a literal true has added to the value, for each unit that it had to move.
typedef struct {
  double sum, count;
} PseudoCost;

typedef struct {
  VECTOR(PseudoCost) costs; // by literal
  PseudoCost overall;
  uint64_t trial_ticks;
} Brancher;

void branch_observe(Brancher *brancher, Literal literal, double distance, double gain);
// What making the literal true should add to the last optimum.
double branch_estimate(const Optimizer *optimizer, Literal literal);
// After an optimum: the literal to try first, or NO_LITERAL if no free variable is fractional.
Literal branch_choose(Optimizer *optimizer);

#endif
