// The separators, which add cuts to the pool that the relaxation's last optimum violates.
#ifndef PBOPT_OPT_LP_SEPARATORS_H
#define PBOPT_OPT_LP_SEPARATORS_H

#include "opt/optimizer.h"
#include "src/base/sort.h"

// Buffers, kept where running out of memory does not leak them.
typedef struct {
  Keys order;
  VECTOR(uint64_t) bits;
  VECTOR(uint32_t) places, starts, stamps;
  uint32_t last_stamp;
  VECTOR(bool) covered;
  VECTOR(Literal) implied, candidates, members;
} Separation;

void separation_release(Separation *separation);

// They run at the root, and stop at about that tick.
void separate_gomory(Optimizer *optimizer, uint64_t limit);
void separate_knapsacks(Optimizer *optimizer, uint64_t limit);
void separate_zero_half(Optimizer *optimizer, uint64_t limit);
void separate_cliques(Optimizer *optimizer, uint64_t limit);

#endif
