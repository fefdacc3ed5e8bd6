// All solutions of a small problem, against which listings, lexicographic optima and Pareto fronts
// are checked.
#ifndef PBOPT_TESTS_SUPPORT_CENSUS_H
#define PBOPT_TESTS_SUPPORT_CENSUS_H

#include "include/pbopt.h"
#include "src/base/random.h"
#include "src/base/rational.h"
#include "src/base/vector.h"

enum { CENSUS_VARIABLES = 12, CENSUS_OBJECTIVES = 4 };

typedef struct {
  int64_t values[CENSUS_VARIABLES]; // 0 for a continuous variable
  Rational scores[CENSUS_OBJECTIVES];
} Specimen;

// The caller zeroes it, and sets all but the specimens.
typedef struct {
  uint32_t objectives;
  bool maximises[CENSUS_OBJECTIVES];
  // Whether the values are a solution; if so, it sets their value under each objective.
  bool (*evaluate)(const void *problem, const Rational *values, Rational *scores);
  const void *problem;
  bool is_partial; // some solutions may be missing, and the solver may refuse the problem
  VECTOR(Specimen) specimens;
} Census;

void census_release(Census *census);

// Asks for a random listing, with random settings, and checks all that the solver says. The
// assumption may be 0. Returns how many were listed.
uint64_t census_check(Census *census, Random *random, PboptSolver *solver, int32_t assumption);

#endif
