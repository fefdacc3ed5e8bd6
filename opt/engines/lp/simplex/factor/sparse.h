// Sparse vectors and matrices of floating-point numbers.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_FACTOR_SPARSE_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_FACTOR_SPARSE_H

#include "src/base/vector.h"

#include <stdint.h>

// Anything smaller is what cancellation has left of a zero.
#define ROUNDING_NOISE 1e-14
#define NO_INDEX UINT32_MAX

typedef VECTOR(double) Reals;
typedef VECTOR(uint32_t) Indices;

// An index may occur more than once, and then its values add up.
typedef struct {
  uint32_t *indices;
  double *values;
  uint32_t size, capacity;
} Packed;

// Rows or columns, one after the other.
typedef struct {
  Indices starts; // one more than there are lines
  Packed entries;
} Lines;

void packed_grow(Packed *packed, size_t needed);
void packed_release(Packed *packed);

static inline void packed_reserve(Packed *packed, size_t more) {
  if (packed->size + more > packed->capacity)
    packed_grow(packed, packed->size + more);
}

// Into reserved room.
static inline void packed_put(Packed *packed, uint32_t index, double value) {
  packed->indices[packed->size] = index;
  packed->values[packed->size++] = value;
}

static inline void packed_push(Packed *packed, uint32_t index, double value) {
  packed_reserve(packed, 1);
  packed_put(packed, index, value);
}

void lines_release(Lines *lines);
// Keeps that many first lines.
void lines_truncate(Lines *lines, uint32_t count);
// Ends the line that has the entries since the last.
static inline void lines_close(Lines *lines) { VECTOR_PUSH(lines->starts, lines->entries.size); }
// The indices must be below `count`.
void lines_transpose(Lines *transposed, const Lines *lines, uint32_t count);

static inline uint32_t lines_count(const Lines *lines) { return (uint32_t)lines->starts.size - 1; }
static inline uint32_t line_size(const Lines *lines, uint32_t line) {
  return lines->starts.data[line + 1] - lines->starts.data[line];
}

#define FOR_LINE(entry, lines, line)                                                               \
  for (uint32_t entry = (lines)->starts.data[line],                                                \
                entry##_end = (lines)->starts.data[(line) + 1];                                    \
       entry < entry##_end; entry++)

// Two sums, so that one addition need not wait for the other.
static inline double line_dot(const Lines *lines, uint32_t line, const double *dense) {
  const uint32_t *indices = lines->entries.indices;
  const double *values = lines->entries.values;
  const uint32_t end = lines->starts.data[line + 1];
  uint32_t entry = lines->starts.data[line];
  double even = 0, odd = 0;
  for (; entry + 1 < end; entry += 2) {
    even += values[entry] * dense[indices[entry]];
    odd += values[entry + 1] * dense[indices[entry + 1]];
  }
  return entry < end ? even + odd + values[entry] * dense[indices[entry]] : even + odd;
}

#endif
