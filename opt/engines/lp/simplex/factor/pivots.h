// The steps of a Gaussian elimination, and the dense block that ends it.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_FACTOR_PIVOTS_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_FACTOR_PIVOTS_H

#include "opt/engines/lp/simplex/factor/sparse.h"
#include "src/base/stop.h"

// A column without a larger entry depends on the earlier ones.
#define LEAST_PIVOT 1e-10

typedef struct {
  uint32_t row, column;
  double value;
} Pivot;

typedef struct {
  VECTOR(Pivot) all;
  Lines lower; // by pivot: the multiplier for each later row
  Lines upper; // by pivot: its row's entry in each later column
  uint64_t operations;
} Pivots;

typedef struct {
  Indices rows, columns;
  Reals entries; // column by column
} DenseBlock;

// Appends the block's pivots, and spoils it. False if a stop came first.
bool eliminate_dense(DenseBlock *block, Pivots *pivots, Stop *stop);

#endif
