// When the search starts over, and how much of the trail it keeps.
#ifndef PBOPT_STRATEGY_RESTART_H
#define PBOPT_STRATEGY_RESTART_H

#include "src/base/vector.h"
#include "src/core/constraint.h"

typedef struct Cdcl Cdcl;

// The qualities of the latest learnt constraints, and the mean of all.
typedef struct {
  VECTOR(uint64_t) latest; // a ring, filled anew after each restart
  Int128 latest_sum, sum;
  uint64_t count;
} Trend;

typedef struct {
  bool due;
  uint64_t conflicts; // since the last restart
  uint64_t luby_index, luby_value;
  double inner, outer; // the geometric limits, in intervals
  Trend trend;
} Restarter;

void restarter_initialise(Restarter *restarter);
void restarter_release(Restarter *restarter);
// The constraint has implied the literal; NULL is a unit or a binary clause.
void restarter_learnt(Cdcl *cdcl, const Constraint *constraint, Literal implied);

bool restart_due(const Cdcl *cdcl);
void restart(Cdcl *cdcl);

#endif
