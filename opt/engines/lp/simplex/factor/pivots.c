#include "opt/engines/lp/simplex/factor/pivots.h"

#include <math.h>

// So many neighbouring entries take about as long as a scattered one.
enum { DENSE_SPEEDUP = 4 };

static void subtract_multiple(double *restrict target, const double *restrict source, double factor,
                              size_t size) {
  for (size_t i = 0; i < size; i++)
    target[i] -= factor * source[i];
}

// Moves the row behind the `live` others, in the columns from `first` on.
static void set_row_aside(DenseBlock *block, size_t row, size_t live, size_t first) {
  const uint32_t name = block->rows.data[row];
  block->rows.data[row] = block->rows.data[live];
  block->rows.data[live] = name;
  for (size_t column = first; column < block->columns.size; column++) {
    double *entries = block->entries.data + column * block->rows.size;
    const double value = entries[row];
    entries[row] = entries[live];
    entries[live] = value;
  }
}

// The pivot's row is the one after the live ones.
static void pivot_on(DenseBlock *block, Pivots *pivots, size_t column, size_t live) {
  double *multipliers = block->entries.data + column * block->rows.size;
  const double pivot = multipliers[live];
  VECTOR_PUSH(pivots->all, (Pivot){block->rows.data[live], block->columns.data[column], pivot});
  for (size_t row = 0; row < live; row++) {
    multipliers[row] /= pivot;
    if (fabs(multipliers[row]) > ROUNDING_NOISE)
      packed_push(&pivots->lower.entries, block->rows.data[row], multipliers[row]);
  }
  for (size_t later = column + 1; later < block->columns.size; later++) {
    double *entries = block->entries.data + later * block->rows.size;
    if (fabs(entries[live]) <= ROUNDING_NOISE)
      continue;
    packed_push(&pivots->upper.entries, block->columns.data[later], entries[live]);
    subtract_multiple(entries, multipliers, entries[live], live);
    pivots->operations += live / DENSE_SPEEDUP;
  }
  lines_close(&pivots->lower);
  lines_close(&pivots->upper);
  pivots->operations += 4 * (live + block->columns.size - column);
}

bool eliminate_dense(DenseBlock *block, Pivots *pivots, Stop *stop) {
  size_t live = block->rows.size;
  for (size_t column = 0; column < block->columns.size && live; column++) {
    if (stop_requested(stop))
      return false;
    const double *entries = block->entries.data + column * block->rows.size;
    size_t best = 0;
    for (size_t row = 1; row < live; row++)
      if (fabs(entries[row]) > fabs(entries[best]))
        best = row;
    if (fabs(entries[best]) < LEAST_PIVOT)
      continue;
    set_row_aside(block, best, --live, column);
    pivot_on(block, pivots, column, live);
  }
  return true;
}
