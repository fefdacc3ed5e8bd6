// Evaluates an assignment exactly against the model as written.
#include "src/model/model.h"

static inline bool is_true(const bool *values, Literal literal) {
  return values[variable_of(literal)] != is_negative(literal);
}

// False if a true literal has a big coefficient. Masks, because a branch on the values would be
// mispredicted half the time.
static inline bool sum_in_words(ModelSum sum, const bool *values, Int128 *total) {
  Int128 doubled = 0;
  Integer tags = {0};
  for (size_t i = 0; i < sum.size; i++) {
    const int64_t word = sum.coefficients[i].word & -(int64_t)is_true(values, sum.literals[i]);
    doubled += word;
    tags.word |= word;
  }
  *total = doubled >> 1;
  return integer_is_small(tags);
}

static void sum_exactly(ModelSum sum, const bool *values, Integer *total) {
  Int128 small_total = 0;
  if (sum_in_words(sum, values, &small_total)) {
    integer_set_int128(total, small_total);
    return;
  }
  integer_release(total);
  for (size_t i = 0; i < sum.size; i++)
    if (is_true(values, sum.literals[i]))
      integer_add(total, sum.coefficients[i]);
}

// Negative, zero or positive as the left side is below, at or above the right.
static inline int compare_sides(ModelRow row, const bool *values) {
  Int128 left = 0;
  if (integer_is_small(row.right_side) && sum_in_words(row.sum, values, &left))
    return (left > integer_small(row.right_side)) - (left < integer_small(row.right_side));
  Integer total = {0};
  sum_exactly(row.sum, values, &total);
  const int order = integer_compare(total, row.right_side);
  integer_release(&total);
  return order;
}

static inline bool holds(Relation relation, int order) {
  switch (relation) {
  case RELATION_AT_LEAST:
    return order >= 0;
  case RELATION_AT_MOST:
    return order <= 0;
  case RELATION_EQUAL:
    return order == 0;
  case RELATION_GREATER:
    return order > 0;
  case RELATION_LESS:
    return order < 0;
  }
  return false;
}

size_t model_first_violated(const Model *model, const bool *values) {
  const size_t count = model_row_count(model);
  for (size_t index = 0; index < count; index++) {
    const ModelRow row = model_row(model, index);
    if (!holds(row.relation, compare_sides(row, values)))
      return index;
  }
  return count;
}

void model_objective_value(const Model *model, const bool *values, Integer *value) {
  const ModelObjective objective = model_objective(model);
  sum_exactly(objective.sum, values, value);
  integer_add(value, objective.constant);
}
