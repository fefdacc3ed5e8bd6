// Which rows one statement made, such as the two sides of a range. They are neighbours.
#ifndef PBOPT_MODEL_STATEMENTS_H
#define PBOPT_MODEL_STATEMENTS_H

#include "src/model/model.h"

// Makes the row part of the statement of the row before it. It does not allocate.
void model_join_row(Model *model, size_t row);
// The first row of that row's statement, and the row after its last.
size_t model_statement_begin(const Model *model, size_t row);
size_t model_statement_end(const Model *model, size_t row);

#endif
