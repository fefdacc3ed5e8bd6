// How much of the problem a kind of neighbourhood frees.
#ifndef PBOPT_OPT_ENGINES_LNS_SIZE_H
#define PBOPT_OPT_ENGINES_LNS_SIZE_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

// Near 1, it would be the whole problem.
#define LARGEST_SHARE 0.95
// An arm never settles for good, as the budget and the incumbent change.
#define LEAST_RESIZING 0.15

typedef struct {
  double share; // of the variables that stay free
  uint64_t plays;
} Size;

// The steps shrink as an arm settles on the size that is solved half of the time.
static inline void resize(Size *size, bool grows) {
  const double factor = 1 + fmax(LEAST_RESIZING, 1 / sqrt((double)++size->plays));
  const double odds = size->share / (1 - size->share) * (grows ? factor : 1 / factor);
  size->share = fmin(odds / (1 + odds), LARGEST_SHARE);
}

#endif
