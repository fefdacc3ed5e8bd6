// What rounding a literal up has added to the value, for each unit that it had to move.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_PSEUDO_COSTS_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_PSEUDO_COSTS_H

#include "src/base/literal.h"
#include "src/base/vector.h"

typedef struct Lp Lp;

typedef struct {
  double sum, count;
  double inferences; // a fading mean of the literals that a branch assigns
} PseudoCost;

typedef struct {
  VECTOR(PseudoCost) by_literal;
  PseudoCost overall;
} PseudoCosts;

// The gain is of the bound, where a branch has moved the point by that distance.
void observe_rate(PseudoCost *own, PseudoCost *overall, double distance, double gain);
double mean_rate(const PseudoCost *cost);

// Other workers get it too.
void branch_observe(Lp *lp, Literal literal, double distance, double gain);
void branch_observe_others(Lp *lp);
void branch_observe_inferences(PseudoCosts *costs, Literal literal, double inferences);
// A little above 1 for a variable of recent conflicts, or whose branches imply much. Where the
// bound is flat, that decides.
double branch_bonus(const Lp *lp, Literal literal);
// What rounding the literal up should add to the last optimum.
double branch_estimate(const Lp *lp, Literal literal);
// Of a variable whose two sides gain that much.
double branch_score(const PseudoCosts *costs, double down, double up);
// Whether both sides have been observed often enough.
bool is_reliable(const PseudoCosts *costs, Literal literal);

#endif
