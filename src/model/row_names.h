// Names for rows that did not come from a file, and new names for those that did.
#ifndef PBOPT_MODEL_ROW_NAMES_H
#define PBOPT_MODEL_ROW_NAMES_H

#include "src/model/model.h"

// Replaces the row's label, which may be the name itself. It is quick for a row after the last that
// has a line or a label, and otherwise takes a pass over the rows. `spare` is zeroed, and the
// caller releases it. Running out of memory changes nothing.
void model_name_row(Model *model, size_t row, const char *name, Origins *spare);
// As model_row_line(), but 0 too for a row that has a place only for its name.
uint64_t model_row_file_line(const Model *model, size_t row);
uint64_t place_file_line(RowPlace place);

#endif
