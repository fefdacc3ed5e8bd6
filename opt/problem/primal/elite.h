// A few good solutions that are far apart, for neighbourhoods to recombine.
#ifndef PBOPT_OPT_PROBLEM_PRIMAL_ELITE_H
#define PBOPT_OPT_PROBLEM_PRIMAL_ELITE_H

#include "opt/problem/primal/matrix.h"

enum { MOST_ELITE = 6 };

typedef struct {
  VECTOR(bool) values; // by the matrix's variable
  int64_t cost;
  bool is_news; // to other workers
} EliteSolution;

// A zeroed one is empty.
typedef struct {
  EliteSolution members[MOST_ELITE];
  size_t count;
} Elite;

void elite_release(Elite *elite);
// In a full pool it takes the place of the nearest member that costs no less, so that one good
// region does not crowd out the others. Returns its place, or NULL.
EliteSolution *elite_offer(Elite *elite, const Matrix *matrix, const bool *values, int64_t cost);

#endif
