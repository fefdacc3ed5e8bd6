#include "src/model/partial.h"

static void mark_variables(Literals literals, bool *is_used) {
  for (size_t i = 0; i < literals.size; i++)
    if (!is_product(literals.data[i]))
      is_used[variable_of(literals.data[i])] = true;
}

static void mark_sum(ModelSum sum, bool *is_used) {
  mark_variables((Literals){sum.literals, sum.size}, is_used);
}

Variable partial_first_missing(const Model *model, const int8_t *values) {
  const uint32_t count = model_variable_count(model);
  if (!count || !memchr(values, 0, count))
    return count;
  bool *is_used = memory_zeroed(count, sizeof *is_used);
  const Products *products = model_products(model);
  mark_variables((Literals){products->factors.data, products->factors.size}, is_used);
  mark_sum(model_objective(model).sum, is_used);
  for (size_t row = 0; row < model_row_count(model); row++)
    mark_sum(model_row(model, row).sum, is_used);
  Variable variable = 0;
  while (variable < count && (values[variable] || !is_used[variable]))
    variable++;
  memory_free(is_used);
  return variable;
}

static int plain_value(const int8_t *values, Literal literal) {
  return is_negative(literal) ? -values[variable_of(literal)] : values[variable_of(literal)];
}

static int literal_value(const Model *model, const int8_t *values, Literal literal) {
  if (!is_product(literal))
    return plain_value(values, literal);
  const Literals factors = products_factors(model_products(model), product_index(literal));
  int least = 1;
  for (size_t i = 0; i < factors.size; i++)
    if (plain_value(values, factors.data[i]) < least)
      least = plain_value(values, factors.data[i]);
  return is_negative(literal) ? -least : least;
}

// Compares the largest left side (direction 1) or the smallest (-1) with the right side.
static int compare_extreme(const Model *model, const int8_t *values, ModelRow row, int direction) {
  Integer total = {0};
  for (size_t i = 0; i < row.sum.size; i++) {
    const int value = literal_value(model, values, row.sum.literals[i]);
    if (value > 0 || (!value && integer_sign(row.sum.coefficients[i]) * direction > 0))
      integer_add(&total, row.sum.coefficients[i]);
  }
  const int order = integer_compare(total, row.right_side);
  integer_release(&total);
  return order;
}

static bool is_violated(const Model *model, const int8_t *values, ModelRow row) {
  const int most = compare_extreme(model, values, row, 1);
  const int least = compare_extreme(model, values, row, -1);
  switch (row.relation) {
  case RELATION_AT_LEAST:
    return most < 0;
  case RELATION_AT_MOST:
    return least > 0;
  case RELATION_EQUAL:
    return most < 0 || least > 0;
  case RELATION_GREATER:
    return most <= 0;
  case RELATION_LESS:
    return least >= 0;
  case RELATION_DIFFERENT:
    return !most && !least;
  }
  return false;
}

size_t partial_first_violated(const Model *model, const int8_t *values) {
  size_t index = 0;
  for (; index < model_row_count(model); index++) {
    const ModelRow row = model_row(model, index);
    if (!row.is_soft && is_violated(model, values, row))
      break;
  }
  return index;
}

bool partial_reaches_cost_limit(const Model *model, const int8_t *values) {
  const ModelCostLimit *limit = model_cost_limit(model);
  if (!limit)
    return false;
  Integer cost = {0};
  for (size_t i = 0; i < limit->count; i++) {
    const ModelSoft soft = model_soft(model, i);
    if (is_violated(model, values, model_row(model, soft.row)))
      integer_add(&cost, soft.weight);
  }
  const bool reaches = !integer_less(cost, limit->top);
  integer_release(&cost);
  return reaches;
}
