#include "opt/engines/lns/choices.h"

enum { FEWEST_OPTIONS = 3, FEWEST_CHOICES = 4 };

static bool is_exactly_one(const Matrix *matrix, const MatrixRow *clause, const MatrixRow *other) {
  return clause->degree == 1 && clause->size >= FEWEST_OPTIONS &&
         matrix_are_halves(matrix, clause, other);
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
