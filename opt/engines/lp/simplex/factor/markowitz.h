// Sparse Gaussian elimination with Markowitz's rule and threshold pivoting, after Suhl and Suhl,
// "Computing Sparse LU Factorizations for Large-Scale Linear Programming Bases", 1990. The matrix
// may have any shape and rank.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_FACTOR_MARKOWITZ_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_FACTOR_MARKOWITZ_H

#include "opt/engines/lp/simplex/factor/pivots.h"
#include "src/base/stop.h"

// A row or a column of the part that is still to be eliminated.
typedef struct {
  uint32_t start, size, capacity; // in its pool
  uint32_t previous, next;        // among those of its size
  double largest;                 // of a column's magnitudes, or 0 if that is not known
} Active;

typedef struct {
  VECTOR(Active) lines;
  Indices first_by_size;
} ActiveLines;

typedef struct {
  Pivots pivots;
  ActiveLines rows, columns;
  Packed column_pool;
  Indices row_pool;
  size_t entries;
  Reals multipliers; // by row: of the present pivot
  VECTOR(uint8_t) states;
  DenseBlock block;
} Markowitz;

void markowitz_release(Markowitz *markowitz);
// Fills in the pivots, as many as the rank allows. False if a stop came first.
bool markowitz_eliminate(Markowitz *markowitz, const Lines *columns, uint32_t rows, Stop *stop);

#endif
