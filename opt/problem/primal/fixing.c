#include "opt/problem/primal/fixing.h"

#include <assert.h>

void fixing_release(Fixing *fixing) {
  VECTOR_RELEASE(fixing->values);
  VECTOR_RELEASE(fixing->rows);
  VECTOR_RELEASE(fixing->first_rows);
  VECTOR_RELEASE(fixing->trail);
}

static inline void put(Fixing *fixing, Literal literal) {
  assert(!fixing->values.data[literal] && fixing->trail.size < fixing->matrix->variables);
  fixing->values.data[literal] = 1;
  fixing->values.data[negation(literal)] = -1;
  fixing->trail.data[fixing->trail.size++] = literal;
}

static void imply(Fixing *fixing, uint32_t index) {
  FixingRow *row = &fixing->rows.data[index];
  const Entries terms = matrix_terms(fixing->matrix, &fixing->matrix->rows.data[index]);
  const Entry *term = terms.begin + row->passed;
  for (; term != terms.end && term->coefficient > row->room; term++)
    if (!fixing->values.data[term->index])
      put(fixing, term->index);
  const uint32_t passed = (uint32_t)(term - terms.begin);
  fixing->ticks += 2 + (passed - row->passed) / 2;
  row->passed = passed;
}

static bool propagate(Fixing *fixing, size_t head) {
  bool consistent = true;
  for (; head < fixing->trail.size; head++) {
    const Entries column = matrix_column(fixing->matrix, negation(fixing->trail.data[head]));
    FOR_ENTRIES (entry, column) {
      FixingRow *row = &fixing->rows.data[entry->index];
      row->room -= entry->coefficient;
      if (row->room >= row->largest || !row->largest)
        continue;
      if (row->room >= 0)
        imply(fixing, entry->index);
      else
        consistent &= row->room + entry->coefficient < 0;
    }
    fixing->ticks += 3 + entries_size(column);
  }
  return consistent;
}

static void prepare(Fixing *fixing, const Matrix *matrix) {
  VECTOR_EXTEND(fixing->values, 2 * (size_t)matrix->variables + 1);
  VECTOR_RESERVE(fixing->trail, matrix->variables);
  VECTOR_EXTEND(fixing->rows, matrix->rows.size + 1);
  VECTOR_RESERVE(fixing->first_rows, matrix->rows.size + 1);
  FOR_EACH (row, matrix->rows) {
    FixingRow first = {.room = -row->degree};
    FOR_ENTRIES (term, matrix_terms(matrix, row))
      first.room += term->coefficient;
    if (row->size && !row->penalty)
      first.largest = matrix->terms.data[row->start].coefficient;
    VECTOR_PUSH(fixing->first_rows, first);
  }
  fixing->matrix = matrix;
  fixing->ticks += matrix_ticks(matrix);
}

void fixing_reset(Fixing *fixing, const Matrix *matrix) {
  assert(!fixing->matrix || fixing->matrix == matrix);
  if (!fixing->matrix)
    prepare(fixing, matrix);
  memset(fixing->values.data, 0, fixing->values.size);
  memcpy(fixing->rows.data, fixing->first_rows.data, matrix->rows.size * sizeof(FixingRow));
  fixing->trail.size = 0;
  for (uint32_t i = 0; i < matrix->rows.size; i++)
    if (0 <= fixing->rows.data[i].room && fixing->rows.data[i].room < fixing->rows.data[i].largest)
      imply(fixing, i);
  propagate(fixing, 0);
  fixing->ticks += matrix->rows.size / 2;
}

bool fixing_assign(Fixing *fixing, Literal literal) {
  const size_t head = fixing->trail.size;
  put(fixing, literal);
  return propagate(fixing, head);
}

void fixing_undo(Fixing *fixing, size_t size) {
  assert(size <= fixing->trail.size);
  while (fixing->trail.size > size) {
    const Literal literal = VECTOR_POP(fixing->trail);
    assert(fixing->values.data[literal] > 0);
    fixing->values.data[literal] = fixing->values.data[negation(literal)] = 0;
    const Entries column = matrix_column(fixing->matrix, negation(literal));
    FOR_ENTRIES (entry, column) {
      fixing->rows.data[entry->index].room += entry->coefficient;
      fixing->rows.data[entry->index].passed = 0;
    }
    fixing->ticks += 2 + entries_size(column);
  }
}
