// Sets learnt constraints aside while the saved phases satisfy much of them, and brings them back.
#ifndef PBOPT_STRATEGY_FREEZE_H
#define PBOPT_STRATEGY_FREEZE_H

#include "src/base/vector.h"
#include "src/core/constraint.h"

typedef struct Cdcl Cdcl;

typedef struct {
  uint64_t last_cleaning, interval; // conflicts
  double least_deviation;
  VECTOR(bool) phases; // by variable: the saved one at the last cleaning
} Freezer;

// The share of the coefficients that the saved phases satisfy: psm / size for a clause.
double satisfied_share(Cdcl *cdcl, const Constraint *constraint);

// At the root: discards, freezes and thaws, but only by flags. Returns the first constraint that a
// collection must see, or NO_REF.
Ref freezer_clean(Cdcl *cdcl);
// After that collection. Returns false if a thawed constraint leads to a conflict.
bool freezer_wake_thawed(Cdcl *cdcl);

#endif
