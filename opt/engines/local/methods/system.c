#include "opt/engines/local/methods/system.h"

#include <assert.h>

// Each variable gets a dense column.
enum { MOST_VARIABLES = 100000 };

bool is_system(const Matrix *matrix) {
  const size_t rows = matrix->rows.size;
  if (!rows || rows % 2 || rows / 2 > MOST_EQUALITIES || matrix->variables > MOST_VARIABLES)
    return false;
  for (size_t i = 0; i < rows; i += 2)
    if (!matrix_are_halves(matrix, &matrix->rows.data[i], &matrix->rows.data[i + 1]))
      return false;
  return true;
}

static bool is_slack(const Matrix *matrix, Variable variable) {
  return matrix->costs.data[variable] &&
         entries_size(matrix_column(matrix, literal_of(variable, false))) == 1;
}

static void load_side(System *system, const Matrix *matrix, uint32_t equality) {
  const MatrixRow *row = &matrix->rows.data[2 * (size_t)equality];
  int64_t *side = &system->sides.of[equality];
  *side = row->degree;
  FOR_ENTRIES (term, matrix_terms(matrix, row)) {
    const bool slack = is_slack(matrix, variable_of(term->index));
    const bool holds = slack ? literal_cost(matrix, term->index) < 0 : is_negative(term->index);
    *side -= holds ? term->coefficient : 0;
    system->has_slack[equality] |= slack;
    if (slack)
      VECTOR_PUSH(system->slacks, (SystemSlack){term->index ^ holds, equality,
                                                holds ? -term->coefficient : term->coefficient});
  }
}

void system_load(System *system, const Matrix *matrix) {
  assert(is_system(matrix) && !system->equalities);
  system->equalities = matrix->rows.size / 2;
  for (uint32_t equality = 0; equality < system->equalities; equality++)
    load_side(system, matrix, equality);
  for (Variable variable = 0; variable < matrix->variables; variable++) {
    if (is_slack(matrix, variable))
      continue;
    // The second half has what the first has negated.
    SystemColumn column = {.variable = variable};
    FOR_ENTRIES (entry, matrix_column(matrix, literal_of(variable, false)))
      column.rise.of[entry->index / 2] =
          entry->index % 2 ? -entry->coefficient : entry->coefficient;
    VECTOR_PUSH(system->columns, column);
  }
}

void system_release(System *system) {
  VECTOR_RELEASE(system->columns);
  VECTOR_RELEASE(system->slacks);
}

bool system_take_up(const System *system, Sums residuals, bool *values) {
  FOR_EACH (slack, system->slacks) {
    int64_t *residual = &residuals.of[slack->equality];
    const bool is_used = slack->rise > 0 ? slack->rise <= *residual : slack->rise >= *residual;
    *residual -= is_used ? slack->rise : 0;
    values[variable_of(slack->literal)] = is_used != is_negative(slack->literal);
  }
  for (size_t i = 0; i < system->equalities; i++)
    if (residuals.of[i])
      return false;
  return true;
}
