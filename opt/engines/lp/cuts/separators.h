// The separators, which add cuts to the pool that the relaxation's last optimum violates.
#ifndef PBOPT_OPT_ENGINES_LP_CUTS_SEPARATORS_H
#define PBOPT_OPT_ENGINES_LP_CUTS_SEPARATORS_H

#include "opt/engines/lp/cuts/links.h"
#include "opt/engines/lp/cuts/product_bounds.h"
#include "src/base/heap.h"

typedef struct {
  int64_t multiplier; // in either sign
  uint32_t row;
  double slack; // at the point, where the depth of a cut should allow for it
} Multiple;

typedef struct {
  VECTOR(Multiple) multiples;
  Row items; // the equation without the slacks; its coefficients have either sign
} Equation;

// A row, as odd_cycles.c sees it.
typedef struct {
  uint32_t ends[2];
  uint32_t row;
  bool is_odd;
  double length;
} CycleEdge;

// Buffers, kept where running out of memory does not leak them.
typedef struct {
  Lp *lp;
  Links links;
  ProductBounds products;
  Equation equation;
  Row spare_row;
  Derivation side_steps;
  Reals spread; // by variable; all 0 between uses
  Keys order;
  VECTOR(uint64_t) bits;
  VECTOR(uint32_t) places, starts, stamps;
  uint32_t last_stamp;
  VECTOR(bool) covered;
  VECTOR(Literal) implied, candidates, members;
  VECTOR(CycleEdge) edges;
  Heap frontier;
} Separation;

void separation_release(Separation *separation);

// They stop at about that tick. Their cuts hold everywhere in the tree.
void separate_implied_bounds(Separation *separation, uint64_t limit);
void separate_cores(Separation *separation, uint64_t limit);
void separate_gomory(Separation *separation, uint64_t limit);
void separate_knapsacks(Separation *separation, uint64_t limit);
void separate_odd_cycles(Separation *separation, uint64_t limit);
void separate_zero_half(Separation *separation, uint64_t limit);
// Only at the root.
void separate_cliques(Separation *separation, uint64_t limit);
void separate_products(Separation *separation, uint64_t limit);
// These two need the links.
void separate_aggregations(Separation *separation, uint64_t limit);
void separate_paths(Separation *separation, uint64_t limit);

// Those that other workers have found, all at once.
void separate_shared(Separation *separation, uint64_t limit);

#endif
