#include "src/model/translate/late_rows.h"

#include "src/model/retract.h"

#include <assert.h>

// A product may be new. Only a continuous variable is ever eliminated or put on a grid.
static bool has_all_values(const Program *program, Literal literal) {
  const uint32_t index = program_column_of(program, literal);
  if (is_product(literal))
    return index < program->columns.size && column_at(program, index)->is_kept;
  const Domain *domain = model_domain(program->written, index);
  const Column *column = column_at(program, index);
  if (domain && domain->is_continuous)
    return false;
  assert(!column->is_eliminated && rational_is_zero(column->step));
  return !column->may_shrink || (column->keeps[END_LOWER] && column->keeps[END_UPPER]);
}

bool late_row_fits(const Program *program, size_t index) {
  const ModelRow row = model_row(program->written, index);
  for (size_t i = 0; i < row.sum.size; i++)
    if (!has_all_values(program, row.sum.literals[i]))
      return false;
  return !row.is_soft && typing_condition(model_typing(program->written), index) == NO_LITERAL;
}

// Repeats are merged, so that the bits of an integer come once and in proportion.
static void spell_integers(Spelling *spelling, const Program *program, ModelSum sum) {
  for (size_t i = 0; i < sum.size; i++) {
    const Variable variable = variable_of(sum.literals[i]);
    if (is_product(sum.literals[i]) || integer_is_zero(spelling->weights.data[variable]))
      continue;
    Integer *weight = &spelling->weights.data[variable];
    spell_term(spelling, rational_of(*weight), variable);
    integer_negate(weight);
    integer_add_product(&spelling->side, *weight,
                        column_at(program, variable)->bounds[END_LOWER].numerator);
    integer_release(weight);
  }
}

void spell_late_row(Spelling *spelling, const Program *program, size_t index) {
  const ModelRow row = model_row(program->written, index);
  assert(late_row_fits(program, index));
  if (program->is_infeasible)
    return;
  model_retract(spelling->model, model_mark(spelling->model));
  VECTOR_EXTEND(spelling->weights, model_variable_count(program->written));
  for (size_t i = 0; i < row.sum.size; i++)
    if (!is_product(row.sum.literals[i]))
      integer_release(&spelling->weights.data[variable_of(row.sum.literals[i])]);
  for (size_t i = 0; i < row.sum.size; i++) {
    const Literal literal = row.sum.literals[i];
    const uint32_t column = program_column_of(program, literal);
    if (column_at(program, column)->is_kept)
      model_add_term(spelling->model, row.sum.coefficients[i],
                     literal_of(spelling->words.data[column].first, is_negative(literal)));
    else
      integer_add(&spelling->weights.data[column], row.sum.coefficients[i]);
  }
  integer_set(&spelling->side, row.right_side);
  spell_integers(spelling, program, row.sum);
  model_close_row(spelling->model, row.relation, spelling->side);
}
