#include "src/model/partial.h"

#include "src/model/objectives.h"

static void mark_variables(Literals literals, bool *is_used) {
  for (size_t i = 0; i < literals.size; i++)
    if (!is_product(literals.data[i]))
      is_used[variable_of(literals.data[i])] = true;
}

static void mark_sum(ModelSum sum, bool *is_used) {
  mark_variables((Literals){sum.literals, sum.size}, is_used);
}

static void mark_mentions(const Model *model, bool *is_used) {
  const Products *products = model_products(model);
  mark_variables((Literals){products->factors.data, products->factors.size}, is_used);
  mark_sum(model_objective(model).sum, is_used);
  for (size_t i = 0; i < model_later_count(model); i++)
    mark_sum(model_later_objective(model, i).scaled.sum, is_used);
  for (size_t row = 0; row < model_row_count(model); row++)
    mark_sum(model_row(model, row).sum, is_used);
  FOR_EACH (condition, model_typing(model)->conditions)
    is_used[variable_of(condition->literal)] = true;
  FOR_EACH (member, model_typing(model)->members)
    is_used[*member] = true;
}

static bool may_be_zero(const Model *model, Variable variable) {
  const Domain *domain = model_domain(model, variable);
  return !domain || domain->is_semi ||
         (rational_sign(domain->lower) <= 0 && rational_sign(domain->upper) >= 0);
}

void partial_mark_needed(const Model *model, bool *is_needed) {
  mark_mentions(model, is_needed);
  for (Variable variable = 0; variable < model_typing(model)->places.size; variable++)
    is_needed[variable] |= !may_be_zero(model, variable);
}

Variable partial_first_missing(const Model *model, const Valuation *values) {
  const uint32_t count = model_variable_count(model);
  if (!count || !memchr(values->kinds.data, VALUE_OPEN, count))
    return count;
  bool *is_used = memory_zeroed(count, sizeof *is_used);
  partial_mark_needed(model, is_used);
  Variable variable = 0;
  while (variable < count && (valuation_has(values, variable) || !is_used[variable]))
    variable++;
  memory_free(is_used);
  return variable;
}

// For a 0/1 variable: 1, -1, or 0 while it is open.
static int plain_truth(const Valuation *values, Literal literal) {
  const int8_t *kind = &values->kinds.data[variable_of(literal)];
  return is_negative(literal) ? -*kind : *kind;
}

static int literal_truth(const Model *model, const Valuation *values, Literal literal) {
  if (!is_product(literal))
    return plain_truth(values, literal);
  const Literals factors = products_factors(model_products(model), product_index(literal));
  int least = 1;
  for (size_t i = 0; i < factors.size; i++)
    if (plain_truth(values, factors.data[i]) < least)
      least = plain_truth(values, factors.data[i]);
  return is_negative(literal) ? -least : least;
}

// A view of the largest or the smallest value that the literal may take. False if there is none.
static bool extreme_value(const Model *model, const Valuation *values, Literal literal,
                          bool is_largest, Rational *value) {
  const Domain *domain = is_product(literal) ? NULL : model_domain(model, variable_of(literal));
  if (!domain) {
    const int truth = literal_truth(model, values, literal);
    *value = rational_of(integer_of(truth ? truth > 0 : is_largest));
    return true;
  }
  if (valuation_has(values, variable_of(literal))) {
    *value = valuation_value(values, variable_of(literal));
    return true;
  }
  *value = is_largest ? domain->upper : domain->lower;
  if (domain->is_semi && (rational_sign(*value) < 0) == is_largest)
    *value = (Rational){0};
  return is_largest ? domain->has_upper : domain->has_lower;
}

// Compares the largest left side (direction 1) or the smallest (-1) with the right side.
static int compare_extreme(const Model *model, const Valuation *values, ModelRow row,
                           int direction) {
  Rational total = {0};
  bool is_bounded = true;
  for (size_t i = 0; is_bounded && i < row.sum.size; i++) {
    const Integer coefficient = row.sum.coefficients[i];
    Rational value = {0};
    is_bounded = integer_is_zero(coefficient) ||
                 extreme_value(model, values, row.sum.literals[i],
                               integer_sign(coefficient) * direction > 0, &value);
    if (!rational_is_zero(value))
      rational_add_product(&total, rational_of(coefficient), value);
  }
  const int order = is_bounded ? rational_compare(total, rational_of(row.right_side)) : direction;
  rational_release(&total);
  return order;
}

static bool is_violated(const Model *model, const Valuation *values, size_t index) {
  const Literal condition = typing_condition(model_typing(model), index);
  if (condition != NO_LITERAL && plain_truth(values, condition) <= 0)
    return false;
  const ModelRow row = model_row(model, index);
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

static bool is_set_violated(const Typing *typing, const OrderedSet *set, const Valuation *values) {
  size_t first = SIZE_MAX;
  for (size_t i = set->begin; i < set->end; i++) {
    if (rational_is_zero(valuation_value(values, typing->members.data[i])))
      continue;
    first = first < i ? first : i;
    if (i - first >= set->width)
      return true;
  }
  return false;
}

static bool reaches_cost_limit(const Model *model, const Valuation *values) {
  const ModelCostLimit *limit = model_cost_limit(model);
  if (!limit)
    return false;
  Integer cost = {0};
  for (size_t i = 0; i < limit->count; i++) {
    const ModelSoft soft = model_soft(model, i);
    if (is_violated(model, values, soft.row))
      integer_add(&cost, soft.weight);
  }
  const bool reaches = !integer_less(cost, limit->top);
  integer_release(&cost);
  return reaches;
}

Flaw partial_first_flaw(const Model *model, const Valuation *values) {
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    if (valuation_has(values, variable) &&
        !point_is_in_domain(model, variable, valuation_value(values, variable)))
      return (Flaw){FLAW_DOMAIN, variable};
  for (size_t row = 0; row < model_row_count(model); row++)
    if (!model_row(model, row).is_soft && is_violated(model, values, row))
      return (Flaw){FLAW_ROW, row};
  const Typing *typing = model_typing(model);
  for (size_t set = 0; set < typing->sets.size; set++)
    if (is_set_violated(typing, &typing->sets.data[set], values))
      return (Flaw){FLAW_ORDERED_SET, set};
  return (Flaw){reaches_cost_limit(model, values) ? FLAW_COST_LIMIT : FLAW_NONE, 0};
}
