// The order of the work, the products and the costs.
#include "src/io/export/linearise.h"

#include "src/io/plain.h"
#include "src/model/fractions.h"

#include <stdio.h>

void lineariser_release(Lineariser *lineariser) {
  sheet_release(&lineariser->sheet);
  VECTOR_RELEASE(lineariser->misses);
}

Literal linearise_literal(const Lineariser *lineariser, Literal literal) {
  if (!is_product(literal))
    return literal;
  return literal_of(lineariser->first_product + product_index(literal), is_negative(literal));
}

void linearise_sum(Lineariser *lineariser, ModelSum sum) {
  for (size_t i = 0; i < sum.size; i++)
    sheet_add_term(&lineariser->sheet, sum.coefficients[i],
                   linearise_literal(lineariser, sum.literals[i]));
}

static void reserve_labels(Lineariser *lineariser) {
  OriginWalk walk = model_walk_origins(lineariser->model);
  for (size_t row = 0; row < model_row_count(lineariser->model); row++) {
    const char *label = origins_next(&walk).label;
    if (label)
      namer_reserve(&lineariser->sheet.row_namer, label);
  }
}

static void close_as(Sheet *sheet, const char *stem, Relation relation) {
  sheet_close_row(sheet, namer_invent(&sheet->row_namer, "", stem), relation, NO_LITERAL);
}

static Literal add_column(Sheet *sheet, const char *stem) {
  return literal_of(sheet_add_column(sheet, namer_invent(&sheet->column_namer, "", stem)), false);
}

Stem numbered_stem(const char *word, size_t index) {
  Stem stem;
  (void)snprintf(stem.text, sizeof stem.text, "%s%zu", word, index + 1);
  return stem;
}

// The product implies each factor, and all factors imply it.
static void define_product(Lineariser *lineariser, uint32_t index) {
  Sheet *sheet = &lineariser->sheet;
  const Literals factors = products_factors(model_products(lineariser->model), index);
  const Literal product = literal_of(lineariser->first_product + index, false);
  const Stem stem = numbered_stem(PRODUCT_STEM, index);
  sheet_open_row(sheet, integer_of(1), integer_of(1));
  sheet_add_term(sheet, integer_of(1), product);
  for (size_t i = 0; i < factors.size; i++)
    sheet_add_term(sheet, integer_of(1), negation(factors.data[i]));
  close_as(sheet, stem.text, RELATION_AT_LEAST);
  for (size_t i = 0; i < factors.size; i++) {
    sheet_open_row(sheet, integer_of(0), integer_of(1));
    sheet_add_term(sheet, integer_of(1), product);
    sheet_add_term(sheet, integer_of(-1), factors.data[i]);
    close_as(sheet, stem.text, RELATION_AT_MOST);
  }
}

static void add_weights(Lineariser *lineariser, size_t count, bool is_subtracted) {
  for (size_t i = 0; i < count; i++) {
    const ModelSoft soft = model_soft(lineariser->model, i);
    Integer weight = integer_copy(soft.weight);
    if (is_subtracted)
      integer_negate(&weight);
    if (lineariser->misses.data[i] != NO_LITERAL)
      sheet_add_term(&lineariser->sheet, weight, lineariser->misses.data[i]);
    else if (is_constant_cost(lineariser->model, soft))
      integer_subtract(&lineariser->sheet.draft.right_side, weight);
    integer_release(&weight);
  }
}

static void limit_cost(Lineariser *lineariser, const ModelCostLimit *limit) {
  Sheet *sheet = &lineariser->sheet;
  sheet_open_row(sheet, limit->top, model_cost_divisor(lineariser->model));
  integer_subtract(&sheet->draft.right_side, integer_of(1));
  add_weights(lineariser, limit->count, false);
  close_as(sheet, "top", RELATION_AT_MOST);
}

// The row is "the costs = 0", with their constant on the right.
static void open_costs(Lineariser *lineariser) {
  const Model *model = lineariser->model;
  const ModelObjective objective = model_objective(model);
  sheet_open_row(&lineariser->sheet, objective.constant, model_cost_divisor(model));
  integer_negate(&lineariser->sheet.draft.right_side);
  linearise_sum(lineariser, objective.sum);
  add_weights(lineariser, model_soft_count(model), objective.maximise);
}

// A row may be multiplied by 3, but the objective may not. So a row defines a column of the cost.
static void open_objective_by_definition(Lineariser *lineariser) {
  Sheet *sheet = &lineariser->sheet;
  const Literal cost = add_column(sheet, "cost");
  typing_set_domain(&sheet->typing, variable_of(cost), &(Domain){.is_continuous = true});
  open_costs(lineariser);
  Integer slope = integer_copy(model_cost_divisor(lineariser->model));
  integer_negate(&slope);
  sheet_add_term(sheet, slope, cost);
  integer_release(&slope);
  close_as(sheet, "cost", RELATION_EQUAL);
  sheet_open_row(sheet, integer_of(0), integer_of(1));
  sheet_add_term(sheet, integer_of(1), cost);
}

static bool has_constant(const Lineariser *lineariser) {
  const ModelObjective objective = model_objective(lineariser->model);
  Integer constant = integer_copy(objective.constant);
  for (size_t i = 0; i < objective.sum.size; i++)
    if (is_negative(objective.sum.literals[i]))
      integer_add(&constant, objective.sum.coefficients[i]);
  for (size_t i = 0; i < lineariser->misses.size; i++)
    if (is_negative(lineariser->misses.data[i]))
      (objective.maximise ? integer_subtract
                          : integer_add)(&constant, model_soft(lineariser->model, i).weight);
  const bool is_zero = integer_is_zero(constant);
  integer_release(&constant);
  return !is_zero;
}

// Readers disagree on a constant in the objective, or refuse it, so it is the cost of a column that
// is 1. That also serves those that insist on a column and a row.
static void open_objective(Lineariser *lineariser) {
  Sheet *sheet = &lineariser->sheet;
  if (!has_constant(lineariser) && sheet->rows.size && sheet->column_names.size) {
    open_costs(lineariser);
    return;
  }
  const Literal one = add_column(sheet, "one");
  sheet_open_row(sheet, integer_of(1), integer_of(1));
  sheet_add_term(sheet, integer_of(1), one);
  close_as(sheet, "one", RELATION_EQUAL);
  open_costs(lineariser);
  integer_negate(&sheet->draft.right_side);
  sheet_add_term(sheet, sheet->draft.right_side, one);
  integer_release(&sheet->draft.right_side);
}

bool linearise(Lineariser *lineariser) {
  const Model *model = lineariser->model;
  Sheet *sheet = &lineariser->sheet;
  sheet_start(sheet, lineariser->form);
  reserve_labels(lineariser);
  if (!linearise_columns(lineariser))
    return false;
  const size_t products = model_products(model)->ends.size;
  lineariser->first_product = (Variable)sheet->column_names.size;
  for (size_t i = 0; i < products && !stop_requested(lineariser->stop); i++)
    add_column(sheet, numbered_stem(PRODUCT_STEM, i).text);
  if (!linearise_rows(lineariser))
    return false;
  for (uint32_t i = 0; i < products; i++) {
    if (stop_requested(lineariser->stop))
      return false;
    define_product(lineariser, i);
  }
  if (model_cost_limit(model))
    limit_cost(lineariser, model_cost_limit(model));
  for (size_t i = 0; i < model_typing(model)->sets.size; i++)
    VECTOR_PUSH(sheet->set_names,
                namer_invent(&sheet->row_namer, "", numbered_stem("set", i).text));
  if (lineariser->form == FORMAT_OPB)
    open_costs(lineariser);
  else if (is_decimal_divisor(model_cost_divisor(model)))
    open_objective(lineariser);
  else
    open_objective_by_definition(lineariser);
  close_as(sheet, "obj", RELATION_EQUAL);
  return true;
}
