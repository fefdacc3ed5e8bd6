#include "opt/queries/copy.h"

#include <assert.h>

void copy_begin(Copy *copy, const Model *source) {
  assert(!copy->model);
  copy->source = source;
  copy->model = model_new();
  VECTOR_EXTEND(copy->places, model_variable_count(source));
}

void copy_release(Copy *copy) {
  model_delete(copy->model);
  VECTOR_RELEASE(copy->places);
  VECTOR_RELEASE(copy->originals);
  VECTOR_RELEASE(copy->penalties);
  VECTOR_RELEASE(copy->factors);
  *copy = (Copy){0};
}

void add_clause(Model *model, const Literal *literals, size_t count) {
  for (size_t i = 0; i < count; i++)
    model_add_term(model, integer_of(1), literals[i]);
  model_close_row(model, RELATION_AT_LEAST, integer_of(1));
}

Literal copy_fresh_literal(Copy *copy, Model *model) {
  const Variable variable = model_variable_count(model);
  while (model_variable_count(model) == variable)
    model_indexed_variable(model, ++copy->last_name);
  if (model == copy->model)
    VECTOR_PUSH(copy->originals, NO_ORIGINAL);
  return literal_of(variable, false);
}

// It keeps its name, for the translation's refusals, unless a new variable has taken that.
static void copy_variable(Copy *copy, Variable original) {
  const Variable variable = model_variable_count(copy->model);
  const char *name = model_variable_name(copy->source, original);
  if (model_variable(copy->model, name, strlen(name)) != variable)
    copy_fresh_literal(copy, copy->model);
  VECTOR_EXTEND(copy->originals, (size_t)variable + 1);
  copy->originals.data[variable] = original;
  copy->places.data[original] = variable + 1;
  const Domain *domain = model_domain(copy->source, original);
  if (domain)
    typing_set_domain(model_edit_typing(copy->model), variable, domain);
}

static Literal copy_plain_literal(Copy *copy, Literal literal) {
  if (!copy->places.data[variable_of(literal)])
    copy_variable(copy, variable_of(literal));
  return literal_of(copy->places.data[variable_of(literal)] - 1, is_negative(literal));
}

Literal copy_literal(Copy *copy, Literal literal) {
  if (!is_product(literal))
    return copy_plain_literal(copy, literal);
  const Literals factors = products_factors(model_products(copy->source), product_index(literal));
  copy->factors.size = 0;
  for (size_t i = 0; i < factors.size; i++) {
    const Literal factor = copy_plain_literal(copy, factors.data[i]);
    VECTOR_PUSH(copy->factors, factor);
  }
  const Literal product = model_product(copy->model, copy->factors.data, factors.size);
  return is_negative(literal) ? negation(product) : product;
}

void copy_mention(Copy *copy, ModelSum sum) {
  for (size_t i = 0; i < sum.size; i++)
    copy_literal(copy, sum.literals[i]);
}

void copy_background(Copy *copy, Literals assumptions) {
  const Typing *source = model_typing(copy->source);
  Typing *typing = model_edit_typing(copy->model);
  assert(!typing->members.size);
  FOR_EACH (member, source->members) {
    const Literal literal = copy_plain_literal(copy, literal_of(*member, false));
    VECTOR_PUSH(typing->members, variable_of(literal));
  }
  FOR_EACH (set, source->sets)
    VECTOR_PUSH(typing->sets, *set);
  for (size_t i = 0; i < assumptions.size; i++)
    add_clause(copy->model, &(Literal){copy_plain_literal(copy, assumptions.data[i])}, 1);
}

// A literal that is true if both are, of which either may be NO_LITERAL. As a condition it need
// not be false otherwise.
static Literal conjoin(Copy *copy, Literal one, Literal other) {
  if (one == NO_LITERAL || other == NO_LITERAL)
    return one == NO_LITERAL ? other : one;
  const Literal both = copy_fresh_literal(copy, copy->model);
  add_clause(copy->model, (Literal[]){negation(one), negation(other), both}, 3);
  return both;
}

static void copy_guarded_row(Copy *copy, size_t index, Literal guard) {
  const Literal own = typing_condition(model_typing(copy->source), index);
  const Literal condition = conjoin(copy, guard, own == NO_LITERAL ? own : copy_literal(copy, own));
  const ModelRow row = model_row(copy->source, index);
  for (size_t i = 0; i < row.sum.size; i++)
    model_add_term(copy->model, row.sum.coefficients[i], copy_literal(copy, row.sum.literals[i]));
  Typing *typing = model_edit_typing(copy->model);
  if (condition != NO_LITERAL)
    VECTOR_PUSH(typing->conditions, (Condition){model_row_count(copy->model), condition});
  model_close_row(copy->model, row.relation, row.right_side);
}

// The source's literal that says the same as the row, as most soft clauses do; or NO_LITERAL.
static Literal as_literal(const Model *source, size_t index) {
  const ModelRow row = model_row(source, index);
  if (row.sum.size != 1 || typing_condition(model_typing(source), index) != NO_LITERAL)
    return NO_LITERAL;
  const Literal literal = *row.sum.literals;
  if (!is_product(literal) && model_domain(source, variable_of(literal)))
    return NO_LITERAL;
  const bool holds_if_true =
      relation_holds(row.relation, integer_compare(*row.sum.coefficients, row.right_side));
  if (holds_if_true == relation_holds(row.relation, -integer_sign(row.right_side)))
    return NO_LITERAL;
  return holds_if_true ? literal : negation(literal);
}

static void copy_soft_row(Copy *copy, size_t row, Literal selector) {
  Penalty penalty = {.soft = model_soft_of_row(copy->source, row)};
  if (integer_is_zero(model_soft(copy->source, penalty.soft).weight))
    return;
  const Literal same = selector == NO_LITERAL ? as_literal(copy->source, row) : NO_LITERAL;
  if (same != NO_LITERAL) {
    penalty.literal = copy_literal(copy, negation(same));
  } else {
    penalty.literal = copy_fresh_literal(copy, copy->model);
    copy_guarded_row(copy, row, conjoin(copy, selector, negation(penalty.literal)));
  }
  VECTOR_PUSH(copy->penalties, penalty);
}

void copy_row(Copy *copy, size_t row, Literal selector) {
  (model_row(copy->source, row).is_soft ? copy_soft_row : copy_guarded_row)(copy, row, selector);
}

// Of the source's first `count` soft rows.
static void add_penalties(Copy *copy, size_t count) {
  FOR_EACH (penalty, copy->penalties)
    if (penalty->soft < count)
      model_add_term(copy->model, model_soft(copy->source, penalty->soft).weight, penalty->literal);
}

void copy_cost_limit(Copy *copy) {
  const ModelCostLimit *limit = model_cost_limit(copy->source);
  if (!limit)
    return;
  add_penalties(copy, limit->count);
  model_close_row(copy->model, RELATION_LESS, limit->top);
}

void copy_objective(Copy *copy) {
  const ModelObjective objective = model_objective(copy->source);
  Integer cost = {0};
  for (size_t i = 0; i < objective.sum.size; i++) {
    integer_set(&cost, objective.sum.coefficients[i]);
    if (objective.maximise)
      integer_negate(&cost);
    model_add_term(copy->model, cost, copy_literal(copy, objective.sum.literals[i]));
  }
  integer_release(&cost);
  add_penalties(copy, SIZE_MAX);
  model_close_objective(copy->model, integer_of(0), false);
}
