#include "src/model/statements.h"

#include "src/model/store.h"

#include <assert.h>

void model_join_row(Model *model, size_t row) {
  assert(row && row < model->rows.size);
  model->rows.data[row].end_and_kind |= JOINED_FLAG;
}

static bool is_joined(const Model *model, size_t row) {
  return row < model->rows.size && model->rows.data[row].end_and_kind & JOINED_FLAG;
}

size_t model_statement_begin(const Model *model, size_t row) {
  while (is_joined(model, row))
    row--;
  return row;
}

size_t model_statement_end(const Model *model, size_t row) {
  while (is_joined(model, row + 1))
    row++;
  return row + 1;
}
