#include "opt/engines/lns/choices.h"

enum { FEWEST_OPTIONS = 3, FEWEST_CHOICES = 4 };

static bool is_exactly_one(const Matrix *matrix, const MatrixRow *clause, const MatrixRow *other) {
  if (clause->degree != 1 || clause->size < FEWEST_OPTIONS || other->size != clause->size ||
      other->degree != other->size - 1 || clause->penalty || other->penalty)
    return false;
  const Entry *negated = matrix_terms(matrix, other).begin;
  FOR_ENTRIES (term, matrix_terms(matrix, clause))
    if (negated->coefficient != 1 || negated++->index != negation(term->index))
      return false;
  return true;
}

static bool has_negation(const Matrix *matrix, const MatrixRow *row) {
  FOR_ENTRIES (term, matrix_terms(matrix, row))
    if (is_negative(term->index))
      return true;
  return false;
}

static void collect(Choices *choices, const Matrix *matrix, bool allows_negation) {
  choices->size = 0;
  for (uint32_t index = 0; index < matrix->rows.size; index++) {
    const MatrixRow *row = &matrix->rows.data[index];
    if (((index && is_exactly_one(matrix, row, row - 1)) ||
         (index + 1 < matrix->rows.size && is_exactly_one(matrix, row, row + 1))) &&
        (allows_negation || !has_negation(matrix, row)))
      VECTOR_PUSH(*choices, index);
  }
  choices->size = choices->size < FEWEST_CHOICES ? 0 : choices->size;
}

void choices_find(Choices *choices, const Matrix *matrix) {
  collect(choices, matrix, false);
  if (!choices->size)
    collect(choices, matrix, true);
}

uint32_t choice_made(const Matrix *matrix, uint32_t row, const bool *values) {
  const Entry *terms = matrix_terms(matrix, &matrix->rows.data[row]).begin;
  uint32_t place = 0;
  while (place + 1 < matrix->rows.data[row].size && !holds_in(values, terms[place].index))
    place++;
  return place;
}
