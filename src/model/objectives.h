// The objectives after the first. Each has a divisor of its own, and soft rows count in none.
#ifndef PBOPT_MODEL_OBJECTIVES_H
#define PBOPT_MODEL_OBJECTIVES_H

#include "src/model/model.h"

// The objective as written is `scaled` over the divisor.
typedef struct {
  ModelObjective scaled;
  Integer divisor;
} LaterObjective;

// Closes the open sum, which may have fractions, as the last objective. If no sum has been closed
// as one yet, that is the first. Running out of memory leaves the objectives as they were.
void model_append_objective(Model *model, Rational constant, bool maximise);

size_t model_later_count(const Model *model);
LaterObjective model_later_objective(const Model *model, size_t index);

static inline size_t model_objective_count(const Model *model) {
  return model_has_objective(model) + model_later_count(model);
}

// Its value as written: in a model that is not typed, and in any.
void model_later_value(const Model *model, size_t index, const bool *values, Rational *value);
void point_later_value(const Model *model, size_t index, const Rational *values, Rational *value);

#endif
