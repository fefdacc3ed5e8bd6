// Makes a model of a sheet that has only 0/1 columns.
#include "src/io/export/linearise.h"

#include <assert.h>

static void add_sum(const Sheet *sheet, size_t row, Model *plain) {
  for (size_t i = sheet_row_begin(sheet, row); i < sheet->rows.data[row].end; i++)
    model_add_term(plain, sheet->terms.data[i].coefficient,
                   literal_of(sheet->terms.data[i].column, false));
}

static void add_objective(const Lineariser *lineariser, Model *plain) {
  const Sheet *sheet = &lineariser->sheet;
  add_sum(sheet, sheet_objective(sheet), plain);
  Integer constant = integer_copy(VECTOR_LAST(sheet->rows).right_side);
  integer_negate(&constant);
  model_close_objective(plain, constant, model_objective(lineariser->model).maximise);
  integer_release(&constant);
}

void linearise_into(const Lineariser *lineariser, Model *plain) {
  const Sheet *sheet = &lineariser->sheet;
  assert(typing_is_empty(&sheet->typing));
  for (Variable column = 0; column < sheet->column_names.size; column++)
    model_variable(plain, sheet_column_name(sheet, column),
                   strlen(sheet_column_name(sheet, column)));
  for (size_t index = 0; index < sheet_objective(sheet) && !stop_requested(lineariser->stop);
       index++) {
    const SheetRow *row = &sheet->rows.data[index];
    assert(row->condition == NO_LITERAL);
    add_sum(sheet, index, plain);
    model_close_row(plain, row->relation, row->right_side);
  }
  if (model_has_objective(lineariser->model))
    add_objective(lineariser, plain);
}
