// Evaluates an assignment exactly against the model as written.
#include "src/model/objectives.h"

static bool product_holds(const Model *model, Literal literal, const bool *values) {
  const Literals factors = products_factors(model_products(model), product_index(literal));
  bool all = true;
  for (size_t i = 0; i < factors.size; i++)
    all &= holds_in(values, factors.data[i]);
  return all != is_negative(literal);
}

bool model_literal_holds(const Model *model, Literal literal, const bool *values) {
  return is_product(literal) ? product_holds(model, literal, values) : holds_in(values, literal);
}

// False if a true literal has a big coefficient. Masks, because a branch on the values would be
// mispredicted half the time.
static inline bool sum_in_words(const Model *model, ModelSum sum, const bool *values,
                                Int128 *total) {
  Int128 doubled = 0;
  Integer tags = {0};
  for (size_t i = 0; i < sum.size; i++) {
    const int64_t word =
        sum.coefficients[i].word & -(int64_t)model_literal_holds(model, sum.literals[i], values);
    doubled += word;
    tags.word |= word;
  }
  *total = doubled >> 1;
  return integer_is_small(tags);
}

static void sum_exactly(const Model *model, ModelSum sum, const bool *values, Integer *total) {
  Int128 small_total = 0;
  if (sum_in_words(model, sum, values, &small_total)) {
    integer_set_int128(total, small_total);
    return;
  }
  integer_release(total);
  for (size_t i = 0; i < sum.size; i++)
    if (model_literal_holds(model, sum.literals[i], values))
      integer_add(total, sum.coefficients[i]);
}

static inline int compare_sides(const Model *model, ModelRow row, const bool *values) {
  Int128 left = 0;
  if (integer_is_small(row.right_side) && sum_in_words(model, row.sum, values, &left))
    return (left > integer_small(row.right_side)) - (left < integer_small(row.right_side));
  Integer total = {0};
  sum_exactly(model, row.sum, values, &total);
  const int order = integer_compare(total, row.right_side);
  integer_release(&total);
  return order;
}

static inline bool holds(const Model *model, ModelRow row, const bool *values) {
  return relation_holds(row.relation, compare_sides(model, row, values));
}

int model_row_order(const Model *model, size_t index, const bool *values) {
  return compare_sides(model, model_row(model, index), values);
}

bool model_row_holds(const Model *model, size_t index, const bool *values) {
  return holds(model, model_row(model, index), values);
}

size_t model_first_violated(const Model *model, const bool *values) {
  const size_t count = model_row_count(model);
  for (size_t index = 0; index < count; index++) {
    const ModelRow row = model_row(model, index);
    if (!row.is_soft && !holds(model, row, values))
      return index;
  }
  return count;
}

// Applies the weight of each violated row among the first `count` soft ones to the total.
static void charge_violations(const Model *model, size_t count, const bool *values,
                              void (*apply)(Integer *, Integer), Integer *total) {
  for (size_t i = 0; i < count; i++) {
    const ModelSoft soft = model_soft(model, i);
    if (!model_row_holds(model, soft.row, values))
      apply(total, soft.weight);
  }
}

bool model_accepts(const Model *model, const bool *values) {
  if (model_first_violated(model, values) < model_row_count(model))
    return false;
  const ModelCostLimit *limit = model_cost_limit(model);
  if (!limit)
    return true;
  Integer cost = {0};
  charge_violations(model, limit->count, values, integer_add, &cost);
  const bool below = integer_less(cost, limit->top);
  integer_release(&cost);
  return below;
}

void model_objective_value(const Model *model, const bool *values, Integer *value) {
  const ModelObjective objective = model_objective(model);
  sum_exactly(model, objective.sum, values, value);
  integer_add(value, objective.constant);
  charge_violations(model, model_soft_count(model), values,
                    objective.maximise ? integer_subtract : integer_add, value);
}

void model_later_value(const Model *model, size_t index, const bool *values, Rational *value) {
  const LaterObjective objective = model_later_objective(model, index);
  Integer total = {0};
  sum_exactly(model, objective.scaled.sum, values, &total);
  integer_add(&total, objective.scaled.constant);
  rational_set_fraction(value, total, objective.divisor);
  integer_release(&total);
}
