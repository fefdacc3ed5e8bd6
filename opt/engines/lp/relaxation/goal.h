// What the LP minimises, and the limit on it. That is the objective, below the incumbent. A
// decision problem often has an objective in disguise: one long weighted row, which then takes its
// place.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_GOAL_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_GOAL_H

#include "opt/problem/context.h"

typedef struct Lp Lp;

typedef struct {
  VECTOR(Term) costs; // with goal_constant() and `paid`, they sum to the cost
  int64_t total;      // of the costs in bits
  // With integers, the costs that were fixed at the start are kept out of the sums. The top bits of
  // an integer that a file spells too generously would leave no room for multipliers.
  VECTOR(Term) fixed_costs;
  int64_t paid, free_total; // what those cost, and the total without them
  bool is_objective, has_limit;
  int64_t limit;       // the largest cost that is still wanted
  ProofId limit_proof; // of a row in disguise

  // `cost <= limit` without the literals that were fixed, and not saturated.
  Row row;
  ProofId proof;
  size_t fixed_seen;
} LpGoal;

// Whether its row can go into a sum. One that is far from binding may not fit.
static inline bool goal_can_bind(const LpGoal *goal) {
  return goal->has_limit && goal->row.degree >= -goal->free_total;
}

void goal_release(LpGoal *goal);
// False if the costs are too wide.
bool goal_fits(const Objective *objective);
// After the pool is loaded and stripped.
void goal_choose(Lp *lp);
// Whether the limit holds only under the guard of the premises.
bool goal_is_guarded(const Lp *lp);
// For a spelt row that rests on the limit: lets it hold without that guard.
void goal_guard_row(const Lp *lp, Row *row);
// What the offsets of the integers cost.
int64_t goal_constant(const Lp *lp);
// For the present limit, fixed literals and offsets.
void goal_derive_row(Lp *lp);
// Follows the incumbent and the fixed literals. Returns whether the limit changed.
bool goal_update(Lp *lp);

#endif
