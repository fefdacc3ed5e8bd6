// What values for some of the variables already decide. values[v] is 1, -1, or 0 while v is open.
// Terms are weighed one by one, so a row may be violated without being found so.
#ifndef PBOPT_MODEL_PARTIAL_H
#define PBOPT_MODEL_PARTIAL_H

#include "src/model/model.h"

// The first open variable that some term has, or model_variable_count() if none.
Variable partial_first_missing(const Model *model, const int8_t *values);
// The first hard row that no completion satisfies, or model_row_count() if none.
size_t partial_first_violated(const Model *model, const int8_t *values);
// Whether the soft rows that no completion satisfies already reach the cost limit.
bool partial_reaches_cost_limit(const Model *model, const int8_t *values);

#endif
