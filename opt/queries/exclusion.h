// Rules out the projections of solutions, each with one clause.
//
// An integer stands in it as two literals, which say that it is below and above its value. A clause
// over its bits would be shorter, but the engines could then no longer treat them as one variable.
#ifndef PBOPT_OPT_QUERIES_EXCLUSION_H
#define PBOPT_OPT_QUERIES_EXCLUSION_H

#include "opt/queries/criterion.h"

// Later solutions share it.
typedef struct {
  Integer value; // of the bits
  Literal below, above;
  size_t next; // the integer's detour before this one, plus one; or 0
} Detour;

// A zeroed Exclusion is empty.
typedef struct {
  VECTOR(Detour) detours;
  VECTOR(size_t) last_detours; // by variable, plus one
  VECTOR(Literal) clause;
  Criterion integer;
} Exclusion;

void exclusion_release(Exclusion *exclusion);

// Both arrays are by variable, and the oracle's copy has the same numbers. False if there is
// nothing to differ in.
bool exclude_projection(Exclusion *exclusion, Oracle *oracle, const Point *point,
                        const bool *is_projected);

#endif
