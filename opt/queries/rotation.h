// Recursive model rotation. Values that violate just one row of a conflict show that it is needed,
// and flipping one of its variables often gives such values for another, without a search.
#ifndef PBOPT_OPT_QUERIES_ROTATION_H
#define PBOPT_OPT_QUERIES_ROTATION_H

#include "opt/queries/query.h"
#include "opt/queries/suspects.h"

typedef struct {
  size_t next, end; // in the variables: those of a violated row that are yet to be flipped
  Variable flipped; // on the way here
} RotationFrame;

// A zeroed Rotation is empty.
typedef struct {
  VECTOR(bool) is_fixed;      // by variable
  VECTOR(Variable) variables; // of all rows end to end: those that may be flipped
  VECTOR(size_t) row_starts;
  VECTOR(size_t) rows; // of all variables end to end
  VECTOR(size_t) variable_starts;
  VECTOR(RotationFrame) frames;
  size_t terms; // of the rows
} Rotation;

void rotation_release(Rotation *rotation);

// For suspects that are all hard. It is indexed for those of its first call, which later ones must
// be among. The values violate only that row, and are left changed. Marks more rows as needed.
void rotate(Rotation *rotation, const Query *query, Suspects *suspects, size_t row,
            Rational *values);

#endif
