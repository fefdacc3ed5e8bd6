#include "src/model/point.h"

#include "src/model/fractions.h"
#include "src/model/objectives.h"

void point_release(Point *point) {
  FOR_EACH (value, *point)
    rational_release(value);
  VECTOR_RELEASE(*point);
}

bool point_is_in_domain(const Model *model, Variable variable, Rational value) {
  const Domain *domain = model_domain(model, variable);
  if (!domain)
    return rational_is_zero(value) || rational_compare(value, rational_of(integer_of(1))) == 0;
  if (domain->is_semi && rational_is_zero(value))
    return true;
  return (domain->is_continuous || rational_is_whole(value)) &&
         (!domain->has_lower || rational_compare(domain->lower, value) <= 0) &&
         (!domain->has_upper || rational_compare(value, domain->upper) <= 0);
}

static bool plain_holds(Literal literal, const Rational *values) {
  return rational_is_zero(values[variable_of(literal)]) == is_negative(literal);
}

bool point_has_literals(const Rational *values, Literals literals) {
  for (size_t i = 0; i < literals.size; i++)
    if (!plain_holds(literals.data[i], values))
      return false;
  return true;
}

static Rational term_value(const Model *model, Literal literal, const Rational *values) {
  if (!is_product(literal))
    return is_negative(literal) ? rational_of(integer_of(plain_holds(literal, values)))
                                : values[variable_of(literal)];
  const Literals factors = products_factors(model_products(model), product_index(literal));
  bool all = true;
  for (size_t i = 0; i < factors.size; i++)
    all &= plain_holds(factors.data[i], values);
  return rational_of(integer_of(all != is_negative(literal)));
}

void point_sum(const Model *model, ModelSum sum, const Rational *values, Rational *total) {
  rational_release(total);
  for (size_t i = 0; i < sum.size; i++) {
    const Rational value = term_value(model, sum.literals[i], values);
    if (!rational_is_zero(value))
      rational_add_product(total, rational_of(sum.coefficients[i]), value);
  }
}

bool point_row_holds(const Model *model, size_t index, const Rational *values) {
  const Literal condition = typing_condition(model_typing(model), index);
  if (condition != NO_LITERAL && !plain_holds(condition, values))
    return true;
  const ModelRow row = model_row(model, index);
  Rational total = {0};
  point_sum(model, row.sum, values, &total);
  const int order = rational_compare(total, rational_of(row.right_side));
  rational_release(&total);
  return relation_holds(row.relation, order);
}

static bool set_holds(const Typing *typing, const OrderedSet *set, const Rational *values) {
  size_t first = SIZE_MAX;
  for (size_t i = set->begin; i < set->end; i++) {
    if (rational_is_zero(values[typing->members.data[i]]))
      continue;
    first = first < i ? first : i;
    if (i - first >= set->width)
      return false;
  }
  return true;
}

// Of the first `count` soft rows.
static Integer violated_weight(const Model *model, size_t count, const Rational *values) {
  Integer total = {0};
  for (size_t i = 0; i < count; i++)
    if (!point_row_holds(model, model_soft(model, i).row, values))
      integer_add(&total, model_soft(model, i).weight);
  return total;
}

Flaw point_first_flaw(const Model *model, const Rational *values) {
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    if (!point_is_in_domain(model, variable, values[variable]))
      return (Flaw){FLAW_DOMAIN, variable};
  for (size_t row = 0; row < model_row_count(model); row++)
    if (!model_row(model, row).is_soft && !point_row_holds(model, row, values))
      return (Flaw){FLAW_ROW, row};
  const Typing *typing = model_typing(model);
  for (size_t set = 0; set < typing->sets.size; set++)
    if (!set_holds(typing, &typing->sets.data[set], values))
      return (Flaw){FLAW_ORDERED_SET, set};
  const ModelCostLimit *limit = model_cost_limit(model);
  if (!limit)
    return (Flaw){0};
  Integer cost = violated_weight(model, limit->count, values);
  const bool is_below = integer_less(cost, limit->top);
  integer_release(&cost);
  return (Flaw){is_below ? FLAW_NONE : FLAW_COST_LIMIT, 0};
}

void point_objective_value(const Model *model, const Rational *values, Rational *value) {
  const ModelObjective objective = model_objective(model);
  point_sum(model, objective.sum, values, value);
  rational_add(value, rational_of(objective.constant));
  Integer penalty = violated_weight(model, model_soft_count(model), values);
  (objective.maximise ? rational_subtract : rational_add)(value, rational_of(penalty));
  integer_release(&penalty);
  rational_divide(value, rational_of(model_cost_divisor(model)));
}

void point_later_value(const Model *model, size_t index, const Rational *values, Rational *value) {
  const LaterObjective objective = model_later_objective(model, index);
  point_sum(model, objective.scaled.sum, values, value);
  rational_add(value, rational_of(objective.scaled.constant));
  rational_divide(value, rational_of(objective.divisor));
}
