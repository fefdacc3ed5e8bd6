#include "opt/engines/lp/simplex/factor/markowitz.h"

#include <assert.h>
#include <math.h>

// A pivot is at least this share of its column's largest entry, which bounds the growth of errors.
#define THRESHOLD 0.1
// From this share of entries on, the bookkeeping costs more than the zeros.
#define DENSE_SHARE 0.2
// A longer search for a pivot hardly saves fill.
enum { SEARCHED_LINES = 4 };

// Of a row, while a column is updated.
enum { UNTOUCHED, TO_UPDATE, UPDATED };

typedef struct {
  uint32_t row, column;
  uint64_t fill;
  uint32_t searched;
} Search;

void markowitz_release(Markowitz *markowitz) {
  VECTOR_RELEASE(markowitz->pivots.all);
  lines_release(&markowitz->pivots.lower);
  lines_release(&markowitz->pivots.upper);
  VECTOR_RELEASE(markowitz->rows.lines);
  VECTOR_RELEASE(markowitz->rows.first_by_size);
  VECTOR_RELEASE(markowitz->columns.lines);
  VECTOR_RELEASE(markowitz->columns.first_by_size);
  packed_release(&markowitz->column_pool);
  VECTOR_RELEASE(markowitz->row_pool);
  VECTOR_RELEASE(markowitz->multipliers);
  VECTOR_RELEASE(markowitz->states);
  VECTOR_RELEASE(markowitz->block.rows);
  VECTOR_RELEASE(markowitz->block.columns);
  VECTOR_RELEASE(markowitz->block.entries);
}

static void enlist(ActiveLines *all, uint32_t index) {
  Active *line = &all->lines.data[index];
  line->previous = NO_INDEX;
  line->next = all->first_by_size.data[line->size];
  all->first_by_size.data[line->size] = index;
  if (line->next != NO_INDEX)
    all->lines.data[line->next].previous = index;
}

static void delist(ActiveLines *all, uint32_t index) {
  const Active *line = &all->lines.data[index];
  if (line->previous == NO_INDEX)
    all->first_by_size.data[line->size] = line->next;
  else
    all->lines.data[line->previous].next = line->next;
  if (line->next != NO_INDEX)
    all->lines.data[line->next].previous = line->previous;
}

static void clear_lines(ActiveLines *all, uint32_t count, uint32_t longest) {
  all->lines.size = 0;
  VECTOR_EXTEND(all->lines, count);
  VECTOR_EXTEND(all->first_by_size, (size_t)longest + 1);
  memset(all->first_by_size.data, 0xff, ((size_t)longest + 1) * sizeof(uint32_t));
}

static void load(Markowitz *markowitz, const Lines *columns, uint32_t row_count) {
  const uint32_t count = lines_count(columns);
  const uint32_t longest = count > row_count ? count : row_count;
  clear_lines(&markowitz->columns, count, longest);
  clear_lines(&markowitz->rows, row_count, longest);
  VECTOR_EXTEND(markowitz->multipliers, row_count);
  VECTOR_EXTEND(markowitz->states, row_count);
  Active *rows = markowitz->rows.lines.data;
  Packed *pool = &markowitz->column_pool;
  markowitz->entries = columns->entries.size;
  pool->size = 0;
  packed_reserve(pool, markowitz->entries);
  for (uint32_t entry = 0; entry < markowitz->entries; entry++) {
    packed_put(pool, columns->entries.indices[entry], columns->entries.values[entry]);
    rows[pool->indices[entry]].capacity++;
  }
  VECTOR_RESERVE(markowitz->row_pool, markowitz->entries);
  markowitz->row_pool.size = markowitz->entries;
  for (uint32_t row = 1; row < row_count; row++)
    rows[row].start = rows[row - 1].start + rows[row - 1].capacity;
  for (uint32_t column = 0; column < count; column++) {
    const uint32_t size = line_size(columns, column);
    markowitz->columns.lines.data[column] =
        (Active){.start = columns->starts.data[column], .size = size, .capacity = size};
    enlist(&markowitz->columns, column);
    FOR_LINE (entry, columns, column) {
      Active *row = &rows[pool->indices[entry]];
      markowitz->row_pool.data[row->start + row->size++] = column;
    }
  }
  for (uint32_t row = 0; row < row_count; row++)
    enlist(&markowitz->rows, row);
}

static uint32_t place_in_column(Markowitz *markowitz, const Active *column, uint32_t row) {
  uint32_t place = column->start;
  while (markowitz->column_pool.indices[place] != row)
    place++;
  assert(place < column->start + column->size);
  markowitz->pivots.operations += 4 + (place - column->start) / 2;
  return place;
}

static double least_pivot_in(Markowitz *markowitz, Active *column) {
  if (column->largest == 0) {
    const double *values = markowitz->column_pool.values + column->start;
    for (uint32_t i = 0; i < column->size; i++)
      column->largest = fabs(values[i]) > column->largest ? fabs(values[i]) : column->largest;
    markowitz->pivots.operations += column->size;
  }
  return LEAST_PIVOT + THRESHOLD * column->largest;
}

static void search_column(Markowitz *markowitz, Search *search, uint32_t index) {
  Active *column = &markowitz->columns.lines.data[index];
  const Packed *pool = &markowitz->column_pool;
  const double least = least_pivot_in(markowitz, column);
  for (uint32_t place = column->start; place < column->start + column->size; place++) {
    const uint32_t row = pool->indices[place];
    const uint64_t fill = (uint64_t)(markowitz->rows.lines.data[row].size - 1) * (column->size - 1);
    if (fill < search->fill && fabs(pool->values[place]) >= least)
      *search = (Search){row, index, fill, search->searched};
  }
  markowitz->pivots.operations += 4 + column->size;
}

// A row's only entry changes no other, so it need not be large.
static void search_row(Markowitz *markowitz, Search *search, uint32_t index) {
  const Active *row = &markowitz->rows.lines.data[index];
  for (uint32_t i = 0; i < row->size; i++) {
    const uint32_t other = markowitz->row_pool.data[row->start + i];
    Active *column = &markowitz->columns.lines.data[other];
    const uint64_t fill = (uint64_t)(row->size - 1) * (column->size - 1);
    if (fill < search->fill &&
        fabs(markowitz->column_pool.values[place_in_column(markowitz, column, index)]) >=
            (fill ? least_pivot_in(markowitz, column) : LEAST_PIVOT))
      *search = (Search){index, other, fill, search->searched};
  }
  markowitz->pivots.operations += 4 + row->size;
}

static bool is_content(Search *search, uint64_t size) {
  return search->row != NO_INDEX &&
         (++search->searched >= SEARCHED_LINES || search->fill <= (size - 1) * (size - 1));
}

// Its row is NO_INDEX if nothing that is left is large enough.
static Search find_pivot(Markowitz *markowitz, uint32_t longest) {
  Search search = {NO_INDEX, NO_INDEX, UINT64_MAX, 0};
  for (uint32_t size = 1; size <= longest; size++) {
    for (uint32_t column = markowitz->columns.first_by_size.data[size]; column != NO_INDEX;
         column = markowitz->columns.lines.data[column].next) {
      search_column(markowitz, &search, column);
      if (is_content(&search, size))
        return search;
    }
    for (uint32_t row = markowitz->rows.first_by_size.data[size]; row != NO_INDEX;
         row = markowitz->rows.lines.data[row].next) {
      search_row(markowitz, &search, row);
      if (is_content(&search, size))
        return search;
    }
    if (search.fill <= (uint64_t)size * size)
      break;
  }
  return search;
}

static double take_from_column(Markowitz *markowitz, Active *column, uint32_t row) {
  Packed *pool = &markowitz->column_pool;
  const uint32_t place = place_in_column(markowitz, column, row);
  const uint32_t last = column->start + --column->size;
  const double value = pool->values[place];
  pool->indices[place] = pool->indices[last];
  pool->values[place] = pool->values[last];
  column->largest = 0;
  markowitz->entries--;
  return value;
}

static void take_from_row(Markowitz *markowitz, Active *row, uint32_t column) {
  uint32_t *columns = markowitz->row_pool.data + row->start;
  uint32_t place = 0;
  while (columns[place] != column)
    place++;
  assert(place < row->size);
  columns[place] = columns[--row->size];
  markowitz->pivots.operations += 8 + place / 2;
}

// A full line moves to the end of its pool.
static void add_fill(Markowitz *markowitz, uint32_t row_index, uint32_t column_index,
                     double value) {
  Active *row = &markowitz->rows.lines.data[row_index];
  Active *column = &markowitz->columns.lines.data[column_index];
  Packed *pool = &markowitz->column_pool;
  Indices *row_pool = &markowitz->row_pool;
  if (column->size == column->capacity) {
    column->capacity = 2 * column->size + 4;
    packed_reserve(pool, column->capacity);
    memcpy(pool->indices + pool->size, pool->indices + column->start,
           column->size * sizeof *pool->indices);
    memcpy(pool->values + pool->size, pool->values + column->start,
           column->size * sizeof *pool->values);
    column->start = pool->size;
    pool->size += column->capacity;
  }
  if (row->size == row->capacity) {
    row->capacity = 2 * row->size + 4;
    if (row_pool->size + row->capacity > UINT32_MAX)
      memory_exhausted();
    VECTOR_RESERVE(*row_pool, row_pool->size + row->capacity);
    memcpy(row_pool->data + row_pool->size, row_pool->data + row->start,
           row->size * sizeof *row_pool->data);
    row->start = (uint32_t)row_pool->size;
    row_pool->size += row->capacity;
  }
  pool->indices[column->start + column->size] = row_index;
  pool->values[column->start + column->size++] = value;
  row_pool->data[row->start + row->size++] = column_index;
  markowitz->entries++;
  markowitz->pivots.operations += 4;
}

// By the multipliers from `first` on in the lower factor.
static void update_column(Markowitz *markowitz, uint32_t index, double factor, uint32_t first) {
  const Active *column = &markowitz->columns.lines.data[index];
  const Packed *lower = &markowitz->pivots.lower.entries;
  const uint32_t *rows = markowitz->column_pool.indices + column->start;
  const double *multipliers = markowitz->multipliers.data;
  double *values = markowitz->column_pool.values + column->start;
  uint8_t *states = markowitz->states.data;
  for (uint32_t i = 0, size = column->size; i < size; i++) {
    values[i] -= factor * multipliers[rows[i]];
    states[rows[i]] = states[rows[i]] ? UPDATED : UNTOUCHED;
  }
  markowitz->pivots.operations += column->size + 2 * (lower->size - first);
  for (uint32_t entry = first; entry < lower->size; entry++) {
    if (states[lower->indices[entry]] == TO_UPDATE)
      add_fill(markowitz, lower->indices[entry], index, -factor * lower->values[entry]);
    states[lower->indices[entry]] = TO_UPDATE;
  }
}

// Returns the pivot. The rows stay out of their lists.
static double make_multipliers(Markowitz *markowitz, uint32_t pivot_row, uint32_t index) {
  Active *column = &markowitz->columns.lines.data[index];
  const Packed *pool = &markowitz->column_pool;
  delist(&markowitz->columns, index);
  const double pivot = take_from_column(markowitz, column, pivot_row);
  for (uint32_t place = column->start; place < column->start + column->size; place++) {
    const uint32_t row = pool->indices[place];
    markowitz->multipliers.data[row] = pool->values[place] / pivot;
    markowitz->states.data[row] = TO_UPDATE;
    packed_push(&markowitz->pivots.lower.entries, row, markowitz->multipliers.data[row]);
    delist(&markowitz->rows, row);
    take_from_row(markowitz, &markowitz->rows.lines.data[row], index);
  }
  markowitz->entries -= column->size;
  column->size = 0;
  return pivot;
}

static void pivot_on(Markowitz *markowitz, uint32_t row_index, uint32_t column_index) {
  Pivots *pivots = &markowitz->pivots;
  const Packed *lower = &pivots->lower.entries;
  Active *row = &markowitz->rows.lines.data[row_index];
  const uint32_t first = lower->size;
  const double pivot = make_multipliers(markowitz, row_index, column_index);
  VECTOR_PUSH(pivots->all, (Pivot){row_index, column_index, pivot});
  delist(&markowitz->rows, row_index);
  for (uint32_t i = 0; i < row->size; i++) {
    const uint32_t other = markowitz->row_pool.data[row->start + i];
    if (other == column_index)
      continue;
    delist(&markowitz->columns, other);
    const double value =
        take_from_column(markowitz, &markowitz->columns.lines.data[other], row_index);
    if (fabs(value) > ROUNDING_NOISE) {
      packed_push(&pivots->upper.entries, other, value);
      if (lower->size > first)
        update_column(markowitz, other, value, first);
    }
    enlist(&markowitz->columns, other);
  }
  pivots->operations += 20 + 8 * (uint64_t)row->size;
  row->size = 0;
  for (uint32_t entry = first; entry < lower->size; entry++) {
    markowitz->multipliers.data[lower->indices[entry]] = 0;
    markowitz->states.data[lower->indices[entry]] = UNTOUCHED;
    enlist(&markowitz->rows, lower->indices[entry]);
  }
  lines_close(&pivots->lower);
  lines_close(&pivots->upper);
}

// The shortest columns come first. A row's start becomes its place in the block.
static void fill_block(Markowitz *markowitz, uint32_t longest) {
  DenseBlock *block = &markowitz->block;
  Active *rows = markowitz->rows.lines.data;
  const Active *columns = markowitz->columns.lines.data;
  const Packed *pool = &markowitz->column_pool;
  block->rows.size = block->columns.size = block->entries.size = 0;
  for (uint32_t size = 1; size <= longest; size++) {
    for (uint32_t i = markowitz->rows.first_by_size.data[size]; i != NO_INDEX; i = rows[i].next) {
      rows[i].start = (uint32_t)block->rows.size;
      VECTOR_PUSH(block->rows, i);
    }
    for (uint32_t i = markowitz->columns.first_by_size.data[size]; i != NO_INDEX;
         i = columns[i].next)
      VECTOR_PUSH(block->columns, i);
  }
  VECTOR_EXTEND(block->entries, block->rows.size * block->columns.size);
  for (size_t i = 0; i < block->columns.size; i++) {
    const Active *column = &columns[block->columns.data[i]];
    for (uint32_t place = column->start; place < column->start + column->size; place++)
      block->entries.data[i * block->rows.size + rows[pool->indices[place]].start] =
          pool->values[place];
  }
}

bool markowitz_eliminate(Markowitz *markowitz, const Lines *columns, uint32_t rows, Stop *stop) {
  Pivots *pivots = &markowitz->pivots;
  pivots->all.size = 0;
  pivots->operations = 4 * ((uint64_t)columns->entries.size + rows);
  lines_truncate(&pivots->lower, 0);
  lines_truncate(&pivots->upper, 0);
  load(markowitz, columns, rows);
  for (uint32_t count = lines_count(columns); count && rows; count--, rows--) {
    const uint32_t longest = count > rows ? count : rows;
    const Search search = find_pivot(markowitz, longest);
    if (search.row == NO_INDEX || stop_requested(stop))
      return search.row == NO_INDEX;
    if (search.fill > longest && (double)markowitz->entries > DENSE_SHARE * count * rows) {
      fill_block(markowitz, longest);
      return eliminate_dense(&markowitz->block, pivots, stop);
    }
    pivot_on(markowitz, search.row, search.column);
  }
  return true;
}
