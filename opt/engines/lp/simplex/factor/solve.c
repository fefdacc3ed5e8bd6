// Solves with the factors, and updates them.
//
// A sparse solve marks the positions that it touches, and visits only those. A dense one, which the
// last results of its kind foretell, visits all and saves the marking.
#include "opt/engines/lp/simplex/factor/factor.h"

#include <assert.h>
#include <math.h>

#define DENSE_SHARE 0.15
// Of the last result, in the density that is expected.
#define DENSITY_UPDATE 0.1
// In operations, as the branches on a position are hard to foresee.
enum { VISIT = 8 };
// The updates may cost this many builds before the next.
enum { WEAR = 2 };

#define INLINED static inline __attribute__((always_inline))

static inline uint32_t position_count(const Factor *factor) {
  return factor->size + factor_updates(factor);
}

INLINED void mark(uint64_t *marks, uint32_t position) {
  marks[position / 64] |= UINT64_C(1) << position % 64;
}

// The first position from that one on that may not be 0, or one at or past the end.
INLINED uint32_t next_up(const Factor *factor, uint32_t position, uint32_t end, bool is_dense) {
  if (is_dense || position >= end)
    return position;
  uint32_t word = position / 64;
  uint64_t bits = factor->marks.data[word] & UINT64_MAX << position % 64;
  while (!bits && 64 * ++word < end)
    bits = factor->marks.data[word];
  return bits ? 64 * word + (uint32_t)__builtin_ctzll(bits) : end;
}

// The last one before that position, or NO_INDEX. It takes the mark off.
INLINED uint32_t next_down(Factor *factor, uint32_t position, bool is_dense) {
  if (is_dense)
    return position - 1;
  uint64_t *marks = factor->marks.data;
  uint32_t word = position / 64;
  while (word && !marks[word])
    word--;
  if (!marks[word])
    return NO_INDEX;
  const uint32_t bit = 63 - (uint32_t)__builtin_clzll(marks[word]);
  marks[word] ^= UINT64_C(1) << bit;
  return 64 * word + bit;
}

INLINED void subtract_line(Factor *factor, const Lines *lines, uint32_t line, double multiple,
                           bool is_dense) {
  const uint32_t *indices = lines->entries.indices;
  const double *values = lines->entries.values;
  double *work = factor->work.data;
  uint64_t *marks = factor->marks.data;
  FOR_LINE (entry, lines, line) {
    work[indices[entry]] -= multiple * values[entry];
    if (!is_dense)
      mark(marks, indices[entry]);
  }
  factor->operations += VISIT + (is_dense ? 1U : 2U) * (uint64_t)line_size(lines, line);
}

INLINED void set_work(Factor *factor, uint32_t position, double value, bool is_dense) {
  factor->work.data[position] = value;
  if (!is_dense && value != 0)
    mark(factor->marks.data, position);
}

INLINED void load(Factor *factor, const Packed *given, const uint32_t *positions, bool is_dense) {
  for (uint32_t i = 0; i < given->size; i++) {
    const uint32_t position = positions[given->indices[i]];
    set_work(factor, position, factor->work.data[position] + given->values[i], is_dense);
  }
  factor->operations +=
      2 * (uint64_t)given->size + (is_dense ? 2 * factor->size : factor->size / 32);
}

INLINED void copy_work(Factor *factor, Packed *copy, bool is_dense) {
  const uint32_t end = position_count(factor);
  copy->size = 0;
  packed_reserve(copy, (size_t)end + 1);
  uint32_t size = 0;
  for (uint32_t i = next_up(factor, 0, end, is_dense); i < end;
       i = next_up(factor, i + 1, end, is_dense)) {
    copy->indices[size] = i;
    copy->values[size] = factor->work.data[i];
    size += fabs(factor->work.data[i]) > ROUNDING_NOISE;
  }
  copy->size = size;
  factor->operations += is_dense ? end : 3 * size;
}

INLINED void solve(Factor *factor, const Packed *given, Packed *result, bool keeps_spike,
                   bool is_dense) {
  double *work = factor->work.data;
  const uint32_t size = factor->size;
  load(factor, given, factor->row_positions.data, is_dense);
  for (uint32_t i = next_up(factor, factor->slacks, size, is_dense); i < size;
       i = next_up(factor, i + 1, size, is_dense))
    if (line_size(&factor->lower_columns, i) && fabs(work[i]) > ROUNDING_NOISE)
      subtract_line(factor, &factor->lower_columns, i, work[i], is_dense);
  for (uint32_t update = 0; update < factor_updates(factor); update++) {
    const uint32_t retired = factor->retired.data[update].position;
    set_work(factor, size + update, work[retired] - line_dot(&factor->etas, update, work),
             is_dense);
    work[retired] = 0;
  }
  if (keeps_spike)
    copy_work(factor, &factor->spike, is_dense);
  result->size = 0;
  packed_reserve(result, (size_t)size + 1);
  uint32_t count = 0;
  for (uint32_t i = next_down(factor, position_count(factor), is_dense); i != NO_INDEX;
       i = next_down(factor, i, is_dense)) {
    const double value = work[i] * factor->inverses.data[i];
    const bool counts = fabs(value) > ROUNDING_NOISE;
    work[i] = 0;
    result->indices[count] = factor->variables.data[i];
    result->values[count] = value;
    count += counts;
    if (i >= factor->slacks && counts)
      subtract_line(factor, &factor->upper_columns, i, value, is_dense);
  }
  result->size = count;
}

INLINED void solve_transposed(Factor *factor, const Packed *given, Packed *result, bool is_dense) {
  double *work = factor->work.data;
  const double *inverses = factor->inverses.data;
  const uint32_t size = factor->size;
  load(factor, given, factor->positions.data, is_dense);
  for (uint32_t i = next_up(factor, 0, size, is_dense); i < size;
       i = next_up(factor, i + 1, size, is_dense)) {
    work[i] *= inverses[i];
    if (fabs(work[i]) > ROUNDING_NOISE)
      subtract_line(factor, &factor->upper_rows, i, work[i], is_dense);
  }
  for (uint32_t i = size; i < position_count(factor); i++)
    set_work(factor, i, (work[i] - line_dot(&factor->upper_columns, i, work)) * inverses[i],
             is_dense);
  copy_work(factor, &factor->row_of_inverse, is_dense);
  for (uint32_t update = factor_updates(factor); update--;) {
    const double value = work[size + update];
    work[size + update] = 0;
    if (fabs(value) <= ROUNDING_NOISE)
      continue;
    set_work(factor, factor->retired.data[update].position, value, is_dense);
    subtract_line(factor, &factor->etas, update, value, is_dense);
  }
  result->size = 0;
  packed_reserve(result, size);
  for (uint32_t i = next_down(factor, is_dense ? size : position_count(factor), is_dense);
       i != NO_INDEX; i = next_down(factor, i, is_dense)) {
    const double value = work[i];
    work[i] = 0;
    if (fabs(value) <= ROUNDING_NOISE)
      continue;
    packed_put(result, factor->rows.data[i], value);
    subtract_line(factor, &factor->lower_rows, i, value, is_dense);
  }
}

static void book_solve(Factor *factor, SolveKind kind, const Packed *result) {
  const uint64_t spikes = factor->upper_columns.entries.size - factor->upper_rows.entries.size;
  const uint64_t updates = 4 * (uint64_t)factor_updates(factor);
  const double density = result->size / (factor->size + 1.0);
  factor->densities[kind] += DENSITY_UPDATE * (density - factor->densities[kind]);
  factor->operations += updates + 3 * (uint64_t)result->size +
                        (kind == SOLVE_ROW ? spikes : factor->etas.entries.size);
  factor->updating_operations += updates + (spikes + factor->etas.entries.size) * 2 / 3;
}

void factor_solve(Factor *factor, SolveKind kind, const Packed *given, Packed *result) {
  if (factor->densities[kind] > DENSE_SHARE)
    solve(factor, given, result, kind == SOLVE_ENTERING, true);
  else
    solve(factor, given, result, kind == SOLVE_ENTERING, false);
  book_solve(factor, kind, result);
}

void factor_solve_transposed(Factor *factor, const Packed *given, Packed *result) {
  if (factor->densities[SOLVE_ROW] > DENSE_SHARE)
    solve_transposed(factor, given, result, true);
  else
    solve_transposed(factor, given, result, false);
  book_solve(factor, SOLVE_ROW, result);
}

static void append_line(Lines *lines, const Packed *line, double multiple, uint32_t left_out) {
  packed_reserve(&lines->entries, line->size);
  for (uint32_t i = 0; i < line->size; i++)
    if (line->indices[i] != left_out)
      packed_put(&lines->entries, line->indices[i], multiple * line->values[i]);
  lines_close(lines);
}

// The entries of a retired position stay where they are: its inverse of 0 wipes out what they give.
void factor_update(Factor *factor, uint32_t leaving, uint32_t entering, double pivot) {
  assert(factor_updates(factor) < MOST_UPDATES);
  const uint32_t old = factor->positions.data[leaving];
  const uint32_t added = position_count(factor);
  const double inverse = factor->inverses.data[old];
  append_line(&factor->etas, &factor->row_of_inverse, -1 / inverse, old);
  append_line(&factor->upper_columns, &factor->spike, 1, old);
  VECTOR_PUSH(factor->retired, (Retired){old, inverse});
  factor->inverses.data[old] = 0;
  factor->inverses.data[added] = inverse / pivot;
  factor->variables.data[added] = entering;
  factor->positions.data[entering] = added;
  factor->operations += (uint64_t)factor->row_of_inverse.size + factor->spike.size;
}

void factor_undo(Factor *factor, uint32_t updates) {
  while (factor_updates(factor) > updates) {
    const Retired retired = VECTOR_POP(factor->retired);
    factor->inverses.data[retired.position] = retired.inverse;
    factor->positions.data[factor->variables.data[retired.position]] = retired.position;
  }
  lines_truncate(&factor->etas, updates);
  lines_truncate(&factor->upper_columns, factor->size + updates);
}

// Half of the room is kept for updates that will be undone.
bool factor_is_worn(const Factor *factor) {
  return factor_updates(factor) >= MOST_UPDATES / 2 ||
         factor->updating_operations > WEAR * factor->building_operations;
}
