// Stores the problem: the terms of all rows end to end, and the objective's apart.
#include "src/model/model.h"

#include "src/model/names.h"

// Two arrays, because a pair would be padded from 12 bytes to 16.
typedef struct {
  VECTOR(Integer) coefficients;
  VECTOR(Literal) literals;
  bool has_big; // saves a pass over the coefficients when they are released
} Terms;

enum { RELATION_BITS = 3 };

typedef struct {
  uint64_t end_and_relation; // a row begins where the one before it ends
  Integer right_side;
} Row;

struct Model {
  Names names;
  Terms terms;
  VECTOR(Row) rows;
  Terms objective;
  Integer constant;
  bool has_objective, maximise;
  Variable *ranks; // kept here while ordering, so that running out of memory leaks nothing
};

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

static size_t row_begin(const Model *model, size_t index) {
  return index ? model->rows.data[index - 1].end_and_relation >> RELATION_BITS : 0;
}

Model *model_new(void) { return memory_zeroed(1, sizeof(Model)); }

void model_delete(Model *model) {
  if (!model)
    return;
  names_release(&model->names);
  terms_release(&model->terms);
  terms_release(&model->objective);
  FOR_EACH (row, model->rows)
    integer_release(&row->right_side);
  VECTOR_RELEASE(model->rows);
  integer_release(&model->constant);
  free(model->ranks);
  free(model);
}

Variable model_variable(Model *model, const char *name, size_t length) {
  return names_intern(&model->names, name, length);
}

Variable model_numbered_variable(Model *model, const char *name, size_t length, uint32_t number) {
  return names_intern_numbered(&model->names, name, length, number);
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

void model_close_row(Model *model, Relation relation, Integer right_side) {
  const uint64_t end = model->terms.literals.size;
  VECTOR_PUSH(model->rows,
              (Row){end << RELATION_BITS | (uint64_t)relation, integer_copy(right_side)});
}

void model_close_objective(Model *model, Integer constant, bool maximise) {
  Terms *terms = &model->terms;
  Terms *objective = &model->objective;
  const size_t begin = row_begin(model, model->rows.size);
  const ModelSum open = terms_between(terms, begin, terms->literals.size);
  integer_set(&model->constant, constant);
  terms_release(objective);
  if (open.size) {
    VECTOR_RESERVE(objective->coefficients, open.size);
    VECTOR_RESERVE(objective->literals, open.size);
    memcpy(objective->coefficients.data, open.coefficients, open.size * sizeof(Integer));
    memcpy(objective->literals.data, open.literals, open.size * sizeof(Literal));
  }
  objective->coefficients.size = objective->literals.size = open.size;
  objective->has_big = terms->has_big;
  terms->coefficients.size = terms->literals.size = begin;
  model->has_objective = true;
  model->maximise = maximise;
}

static void terms_renumber(Terms *terms, const Variable *ranks, Stop *stop) {
  FOR_EACH (literal, terms->literals) {
    if (stop_requested(stop))
      return;
    *literal = literal_of(ranks[variable_of(*literal)], is_negative(*literal));
  }
}

static bool is_identity(const Variable *ranks, uint32_t count) {
  for (Variable variable = 0; variable < count; variable++)
    if (ranks[variable] != variable)
      return false;
  return true;
}

bool model_order_variables(Model *model, Stop *stop) {
  const uint32_t count = model_variable_count(model);
  model->ranks = memory_zeroed(count, sizeof *model->ranks);
  if (names_rank(&model->names, model->ranks, stop) && !is_identity(model->ranks, count)) {
    names_renumber(&model->names, model->ranks, stop);
    terms_renumber(&model->terms, model->ranks, stop);
    terms_renumber(&model->objective, model->ranks, stop);
  }
  free(model->ranks);
  model->ranks = NULL;
  return !stop_requested(stop);
}

uint32_t model_variable_count(const Model *model) { return names_count(&model->names); }

const char *model_variable_name(const Model *model, Variable variable) {
  return names_text(&model->names, variable);
}

size_t model_row_count(const Model *model) { return model->rows.size; }

size_t model_term_count(const Model *model) {
  return model->terms.literals.size + model->objective.literals.size;
}

ModelRow model_row(const Model *model, size_t index) {
  const Row *row = &model->rows.data[index];
  return (ModelRow){
      terms_between(&model->terms, row_begin(model, index), row_begin(model, index + 1)),
      (Relation)(row->end_and_relation % (1U << RELATION_BITS)), row->right_side};
}

bool model_has_objective(const Model *model) { return model->has_objective; }

ModelObjective model_objective(const Model *model) {
  return (ModelObjective){terms_between(&model->objective, 0, model->objective.literals.size),
                          model->constant, model->maximise};
}
