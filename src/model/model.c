// Stores the problem: the terms of all rows end to end, and the objective's apart.
#include "src/model/model.h"

#include "src/model/fractions.h"
#include "src/model/objectives.h"
#include "src/model/store.h"

#include <assert.h>

static void terms_release(Terms *terms) {
  if (terms->has_big)
    FOR_EACH (coefficient, terms->coefficients)
      integer_release(coefficient);
  VECTOR_RELEASE(terms->coefficients);
  VECTOR_RELEASE(terms->literals);
}

static ModelSum terms_between(const Terms *terms, size_t begin, size_t end) {
  if (begin == end)
    return (ModelSum){0};
  return (ModelSum){terms->coefficients.data + begin, terms->literals.data + begin, end - begin};
}

static void objective_release(StoredObjective *objective) {
  terms_release(&objective->terms);
  integer_release(&objective->constant);
  integer_release(&objective->divisor);
}

static void drop_later_objectives(Model *model) {
  FOR_EACH (objective, model->later_objectives)
    objective_release(objective);
  VECTOR_RELEASE(model->later_objectives);
}

Model *model_new(void) { return memory_zeroed(1, sizeof(Model)); }

void model_delete(Model *model) {
  if (!model)
    return;
  names_release(&model->names);
  terms_release(&model->terms);
  terms_release(&model->objective);
  drop_later_objectives(model);
  objective_release(&model->pending_objective);
  FOR_EACH (row, model->rows)
    integer_release(&row->right_side);
  VECTOR_RELEASE(model->rows);
  FOR_EACH (divisor, model->row_divisors)
    integer_release(divisor);
  VECTOR_RELEASE(model->row_divisors);
  FOR_EACH (cost, model->pending_costs)
    integer_release(cost);
  VECTOR_RELEASE(model->pending_costs);
  store_forget_fractions(model);
  VECTOR_RELEASE(model->open_fractions);
  FOR_EACH (deferred, model->deferred_weights)
    rational_release(&deferred->weight);
  VECTOR_RELEASE(model->deferred_weights);
  integer_release(&model->cost_divisor);
  typing_release(&model->typing);
  groups_release(&model->groups);
  origins_release(&model->origins);
  products_release(&model->products);
  FOR_EACH (soft, model->softs)
    integer_release(&soft->weight);
  VECTOR_RELEASE(model->softs);
  integer_release(&model->cost_limit.top);
  integer_release(&model->constant);
  integer_release(&model->pending_weight);
  memory_free(model->ranks);
  memory_free(model);
}

Variable model_variable(Model *model, const char *name, size_t length) {
  return names_intern(&model->names, name, length);
}

Variable model_numbered_variable(Model *model, const char *name, size_t length, uint32_t number) {
  return names_intern_numbered(&model->names, name, length, number);
}

Variable model_indexed_variable(Model *model, uint32_t index) {
  return names_intern_index(&model->names, index);
}

bool model_find_variable(const Model *model, const char *name, size_t length, Variable *variable) {
  return names_find(&model->names, name, length, variable);
}

Literal model_product(Model *model, Literal *factors, size_t count) {
  return products_intern(&model->products, factors, count);
}

void model_add_term(Model *model, Integer coefficient, Literal literal) {
  Terms *terms = &model->terms;
  terms->has_big |= !integer_is_small(coefficient);
  VECTOR_PUSH(terms->literals, literal);
  VECTOR_PUSH(terms->coefficients, integer_copy(coefficient));
}

void model_add_terms(Model *model, ModelSum sum) {
  Terms *terms = &model->terms;
  const size_t begin = terms->literals.size;
  VECTOR_RESERVE(terms->coefficients, begin + sum.size);
  VECTOR_RESERVE(terms->literals, begin + sum.size);
  size_t i = 0;
  for (; i < sum.size && integer_is_small(sum.coefficients[i]); i++) {
    terms->coefficients.data[begin + i] = sum.coefficients[i];
    terms->literals.data[begin + i] = sum.literals[i];
  }
  terms->coefficients.size = terms->literals.size = begin + i;
  for (; i < sum.size; i++)
    model_add_term(model, sum.coefficients[i], sum.literals[i]);
}

void model_repeat_terms(Model *model) {
  Terms *terms = &model->terms;
  const size_t end = row_begin(model, model->rows.size);
  const Integer divisor = model_row_divisor(model, model->rows.size - 1);
  for (size_t i = row_begin(model, model->rows.size - 1); i < end; i++) {
    model_add_term(model, terms->coefficients.data[i], terms->literals.data[i]);
    if (!integer_equal(divisor, integer_of(1)))
      store_denominator(model, divisor);
  }
}

void model_close_row(Model *model, Relation relation, Integer right_side) {
  assert(!model->open_fractions.size);
  const uint64_t end = model->terms.literals.size;
  VECTOR_PUSH(model->rows,
              (StoredRow){end << KIND_BITS | (uint64_t)relation, integer_copy(right_side)});
}

// Every step that can run out of memory comes before the row exists, or it would be left hard.
void store_soft_row(Model *model, Relation relation, Integer right_side, Integer weight) {
  VECTOR_RESERVE(model->softs, model->softs.size + 1);
  integer_set(&model->pending_weight, weight);
  model_close_row(model, relation, right_side);
  VECTOR_LAST(model->rows).end_and_kind |= SOFT_FLAG;
  VECTOR_PUSH(model->softs, (ModelSoft){model->rows.size - 1, model->pending_weight});
  model->pending_weight = integer_of(0);
  model->objective_version++;
}

void model_close_soft_row(Model *model, Relation relation, Integer right_side, Integer weight) {
  if (integer_is_zero(model->cost_divisor))
    store_soft_row(model, relation, right_side, weight);
  else
    model_close_fraction_soft_row(model, relation, rational_of(right_side), rational_of(weight));
}

Origins *model_origins(Model *model) { return &model->origins; }
OriginWalk model_walk_origins(const Model *model) { return origins_walk(&model->origins); }
Typing *model_edit_typing(Model *model) { return &model->typing; }
Groups *model_edit_groups(Model *model) { return &model->groups; }

void model_discard_open_terms(Model *model) {
  Terms *terms = &model->terms;
  const size_t begin = row_begin(model, model->rows.size);
  while (terms->coefficients.size > begin)
    integer_release(&VECTOR_POP(terms->coefficients));
  terms->literals.size = begin;
  store_forget_fractions(model);
}

void model_clear_objective(Model *model) {
  terms_release(&model->objective);
  integer_release(&model->constant);
  drop_later_objectives(model);
  model->has_objective = model->maximise = false;
  model->objective_version++;
}

void model_limit_cost(Model *model, Integer top) {
  model_limit_fraction_cost(model, rational_of(top));
}

void model_close_objective(Model *model, Integer constant, bool maximise) {
  model_close_fraction_objective(model, rational_of(constant), maximise);
}

static ModelSum open_sum(const Model *model) {
  return terms_between(&model->terms, row_begin(model, model->rows.size),
                       model->terms.literals.size);
}

static void reserve_for_open_sum(const Model *model, Terms *objective) {
  const size_t size = open_sum(model).size;
  VECTOR_RESERVE(objective->coefficients, size);
  VECTOR_RESERVE(objective->literals, size);
}

static void move_open_sum(Model *model, Terms *objective) {
  Terms *terms = &model->terms;
  const ModelSum open = open_sum(model);
  FOR_EACH (coefficient, objective->coefficients)
    integer_release(coefficient);
  if (open.size) {
    memcpy(objective->coefficients.data, open.coefficients, open.size * sizeof(Integer));
    memcpy(objective->literals.data, open.literals, open.size * sizeof(Literal));
  }
  objective->coefficients.size = objective->literals.size = open.size;
  objective->has_big = terms->has_big;
  terms->coefficients.size = terms->literals.size = row_begin(model, model->rows.size);
}

// Running out of memory leaves the earlier objectives in place.
void store_objective(Model *model, Integer constant, bool maximise) {
  reserve_for_open_sum(model, &model->objective);
  integer_set(&model->constant, constant);
  move_open_sum(model, &model->objective);
  drop_later_objectives(model);
  model->has_objective = true;
  model->maximise = maximise;
  model->objective_version++;
}

void store_later_objective(Model *model, Integer constant, Integer divisor, bool maximise) {
  StoredObjective *objective = &model->pending_objective;
  VECTOR_RESERVE(model->later_objectives, model->later_objectives.size + 1);
  reserve_for_open_sum(model, &objective->terms);
  integer_set(&objective->constant, constant);
  integer_set(&objective->divisor, divisor);
  objective->maximise = maximise;
  move_open_sum(model, &objective->terms);
  VECTOR_PUSH(model->later_objectives, *objective);
  *objective = (StoredObjective){0};
}

static void terms_renumber(Terms *terms, const Variable *ranks, Stop *stop) {
  enum { TERMS_BETWEEN_POLLS = 1 << 12 };
  Literal *const literals = terms->literals.data;
  const size_t size = terms->literals.size;
  for (size_t i = 0; i < size && !stop_requested(stop);) {
    const size_t end = size - i < TERMS_BETWEEN_POLLS ? size : i + TERMS_BETWEEN_POLLS;
    for (; i < end; i++)
      if (!is_product(literals[i]))
        literals[i] = literal_of(ranks[variable_of(literals[i])], is_negative(literals[i]));
  }
}

static bool is_identity(const Variable *ranks, uint32_t count) {
  for (Variable variable = 0; variable < count; variable++)
    if (ranks[variable] != variable)
      return false;
  return true;
}

bool model_order_variables(Model *model, Stop *stop) {
  assert(!model_is_typed(model));
  const uint32_t count = model_variable_count(model);
  model->ranks = memory_zeroed(count, sizeof *model->ranks);
  if (names_rank(&model->names, model->ranks, stop) && !is_identity(model->ranks, count)) {
    names_renumber(&model->names, model->ranks, stop);
    terms_renumber(&model->terms, model->ranks, stop);
    terms_renumber(&model->objective, model->ranks, stop);
    FOR_EACH (objective, model->later_objectives)
      terms_renumber(&objective->terms, model->ranks, stop);
    products_renumber(&model->products, model->ranks);
  }
  memory_free(model->ranks);
  model->ranks = NULL;
  return !stop_requested(stop);
}

uint32_t model_variable_count(const Model *model) { return names_count(&model->names); }

const char *model_variable_name(const Model *model, Variable variable) {
  return names_text(&model->names, variable);
}

uint64_t model_variable_index(const Model *model, Variable variable) {
  return strtoull(model_variable_name(model, variable), NULL, 10);
}

size_t model_row_count(const Model *model) { return model->rows.size; }

size_t model_term_count(const Model *model) {
  return model->terms.literals.size + model->objective.literals.size + model->products.factors.size;
}

ModelRow model_row(const Model *model, size_t index) {
  const StoredRow *row = &model->rows.data[index];
  return (ModelRow){
      terms_between(&model->terms, row_begin(model, index), row_begin(model, index + 1)),
      (Relation)(row->end_and_kind & RELATION_MASK), row->right_side,
      row->end_and_kind & SOFT_FLAG};
}

uint64_t model_row_line(const Model *model, size_t index) {
  return origins_find(&model->origins, index).line;
}

const char *model_row_label(const Model *model, size_t index) {
  return origins_find(&model->origins, index).label;
}

size_t model_soft_count(const Model *model) { return model->softs.size; }

ModelSoft model_soft(const Model *model, size_t index) { return model->softs.data[index]; }

size_t model_soft_of_row(const Model *model, size_t row) {
  size_t low = 0, high = model->softs.size - 1;
  while (low < high) {
    const size_t middle = low + (high - low) / 2;
    if (model->softs.data[middle].row < row)
      low = middle + 1;
    else
      high = middle;
  }
  assert(model->softs.data[low].row == row);
  return low;
}

const ModelCostLimit *model_cost_limit(const Model *model) {
  return model->has_cost_limit ? &model->cost_limit : NULL;
}

const Names *model_names(const Model *model) { return &model->names; }
const Products *model_products(const Model *model) { return &model->products; }

const Typing *model_typing(const Model *model) { return &model->typing; }
const Groups *model_groups(const Model *model) { return &model->groups; }

bool model_has_objective(const Model *model) { return model->has_objective || model->softs.size; }

uint64_t model_objective_version(const Model *model) { return model->objective_version; }

ModelObjective model_objective(const Model *model) {
  return (ModelObjective){terms_between(&model->objective, 0, model->objective.literals.size),
                          model->constant, model->maximise};
}

size_t model_later_count(const Model *model) { return model->later_objectives.size; }

LaterObjective model_later_objective(const Model *model, size_t index) {
  const StoredObjective *stored = &model->later_objectives.data[index];
  const ModelSum sum = terms_between(&stored->terms, 0, stored->terms.literals.size);
  return (LaterObjective){{sum, stored->constant, stored->maximise}, stored->divisor};
}
