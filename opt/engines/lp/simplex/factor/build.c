// Factorises a basis. Only its kernel is eliminated: the basic columns, in the rows whose slack is
// not basic.
#include "opt/engines/lp/simplex/factor/factor.h"

#include <assert.h>

void factor_release(Factor *factor) {
  VECTOR_RELEASE(factor->rows);
  VECTOR_RELEASE(factor->row_positions);
  VECTOR_RELEASE(factor->variables);
  VECTOR_RELEASE(factor->positions);
  VECTOR_RELEASE(factor->inverses);
  lines_release(&factor->lower_columns);
  lines_release(&factor->lower_rows);
  lines_release(&factor->upper_columns);
  lines_release(&factor->upper_rows);
  VECTOR_RELEASE(factor->retired);
  lines_release(&factor->etas);
  packed_release(&factor->spike);
  packed_release(&factor->row_of_inverse);
  VECTOR_RELEASE(factor->work);
  VECTOR_RELEASE(factor->marks);
  markowitz_release(&factor->markowitz);
  lines_release(&factor->kernel);
  VECTOR_RELEASE(factor->kernel_rows);
  VECTOR_RELEASE(factor->kernel_columns);
}

static void make_room(Factor *factor, uint32_t columns, uint32_t rows) {
  const size_t positions = (size_t)rows + MOST_UPDATES;
  factor->size = rows;
  VECTOR_EXTEND(factor->rows, rows);
  VECTOR_EXTEND(factor->row_positions, rows);
  VECTOR_EXTEND(factor->variables, positions);
  VECTOR_EXTEND(factor->positions, (size_t)columns + rows);
  VECTOR_EXTEND(factor->inverses, positions);
  VECTOR_EXTEND(factor->work, positions);
  VECTOR_EXTEND(factor->marks, positions / 64 + 1);
  factor->retired.size = 0;
  lines_truncate(&factor->etas, 0);
}

// A row's position is for now its place in the kernel.
static void extract_kernel(Factor *factor, const Lines *columns, const bool *is_basic) {
  const uint32_t count = lines_count(columns);
  Packed *entries = &factor->kernel.entries;
  factor->kernel_rows.size = factor->kernel_columns.size = 0;
  lines_truncate(&factor->kernel, 0);
  for (uint32_t row = 0; row < factor->size; row++) {
    factor->row_positions.data[row] = (uint32_t)factor->kernel_rows.size;
    if (!is_basic[count + row])
      VECTOR_PUSH(factor->kernel_rows, row);
  }
  for (uint32_t column = 0; column < count; column++) {
    if (!is_basic[column])
      continue;
    VECTOR_PUSH(factor->kernel_columns, column);
    packed_reserve(entries, line_size(columns, column));
    FOR_LINE (entry, columns, column) {
      const uint32_t row = columns->entries.indices[entry];
      if (!is_basic[count + row])
        packed_put(entries, factor->row_positions.data[row], columns->entries.values[entry]);
    }
    lines_close(&factor->kernel);
    factor->operations += 3 * (uint64_t)line_size(columns, column);
  }
}

// Of the kernel, only what has a pivot stays.
static void repair_basis(const Factor *factor, uint32_t columns, bool *is_basic) {
  FOR_EACH (column, factor->kernel_columns)
    is_basic[*column] = false;
  FOR_EACH (row, factor->kernel_rows)
    is_basic[columns + *row] = true;
  FOR_EACH (pivot, factor->markowitz.pivots.all) {
    is_basic[factor->kernel_columns.data[pivot->column]] = true;
    is_basic[columns + factor->kernel_rows.data[pivot->row]] = false;
  }
}

static void place(Factor *factor, uint32_t position, uint32_t row, uint32_t variable,
                  double diagonal) {
  factor->rows.data[position] = row;
  factor->row_positions.data[row] = position;
  factor->variables.data[position] = variable;
  factor->positions.data[variable] = position;
  factor->inverses.data[position] = 1 / diagonal;
}

static void assign_positions(Factor *factor, uint32_t columns, const bool *is_basic) {
  uint32_t position = 0;
  for (uint32_t row = 0; row < factor->size; row++)
    if (is_basic[columns + row])
      place(factor, position++, row, columns + row, 1);
  factor->slacks = position;
  FOR_EACH (pivot, factor->markowitz.pivots.all)
    place(factor, position++, factor->kernel_rows.data[pivot->row],
          factor->kernel_columns.data[pivot->column], pivot->value);
  assert(position == factor->size);
}

static void begin_after_slacks(const Factor *factor, Lines *lines) {
  lines->starts.size = lines->entries.size = 0;
  VECTOR_EXTEND(lines->starts, (size_t)factor->slacks + 1);
}

// The row of a slack that the repair has added is taken as it is, and gets no multipliers.
static void store_lower(Factor *factor) {
  const Lines *lower = &factor->markowitz.pivots.lower;
  Lines *stored = &factor->lower_columns;
  begin_after_slacks(factor, stored);
  packed_reserve(&stored->entries, lower->entries.size);
  for (uint32_t pivot = 0; pivot < lines_count(lower); pivot++) {
    FOR_LINE (entry, lower, pivot) {
      const uint32_t row = factor->kernel_rows.data[lower->entries.indices[entry]];
      if (factor->row_positions.data[row] >= factor->slacks)
        packed_put(&stored->entries, factor->row_positions.data[row], lower->entries.values[entry]);
    }
    lines_close(stored);
  }
  lines_transpose(&factor->lower_rows, stored, factor->size);
}

// A column has its entries in the slacks' rows, and those that the elimination has left.
static void store_upper(Factor *factor, const Lines *columns) {
  const Pivots *pivots = &factor->markowitz.pivots;
  const Lines *left = &factor->kernel;
  Lines *stored = &factor->upper_columns;
  lines_transpose(&factor->kernel, &pivots->upper, (uint32_t)factor->kernel_columns.size);
  begin_after_slacks(factor, stored);
  FOR_EACH (pivot, pivots->all) {
    const uint32_t column = factor->kernel_columns.data[pivot->column];
    packed_reserve(&stored->entries, line_size(columns, column) + line_size(left, pivot->column));
    FOR_LINE (entry, columns, column) {
      const uint32_t position = factor->row_positions.data[columns->entries.indices[entry]];
      if (position < factor->slacks)
        packed_put(&stored->entries, position, columns->entries.values[entry]);
    }
    FOR_LINE (entry, left, pivot->column)
      packed_put(&stored->entries, factor->slacks + left->entries.indices[entry],
                 left->entries.values[entry]);
    lines_close(stored);
  }
  lines_transpose(&factor->upper_rows, stored, factor->size);
}

bool factor_build(Factor *factor, const Lines *columns, uint32_t rows, bool *is_basic, Stop *stop) {
  const uint64_t start = factor->operations;
  make_room(factor, lines_count(columns), rows);
  extract_kernel(factor, columns, is_basic);
  if (!markowitz_eliminate(&factor->markowitz, &factor->kernel, (uint32_t)factor->kernel_rows.size,
                           stop))
    return false;
  repair_basis(factor, lines_count(columns), is_basic);
  assign_positions(factor, lines_count(columns), is_basic);
  store_lower(factor);
  store_upper(factor, columns);
  factor->operations +=
      factor->markowitz.pivots.operations + lines_count(columns) + 10 * (uint64_t)rows +
      5 * ((uint64_t)factor->lower_rows.entries.size + factor->upper_rows.entries.size);
  factor->building_operations = factor->operations - start;
  factor->updating_operations = 0;
  return true;
}
