// The problem as the user wrote it. Nothing is merged, normalised or dropped here, so that a
// solution can be checked against the input itself.
#ifndef PBOPT_MODEL_MODEL_H
#define PBOPT_MODEL_MODEL_H

#include "src/base/integer.h"
#include "src/base/literal.h"
#include "src/base/stop.h"
#include "src/model/groups.h"
#include "src/model/names.h"
#include "src/model/origins.h"
#include "src/model/products.h"
#include "src/model/typing.h"

typedef enum {
  RELATION_AT_LEAST,
  RELATION_AT_MOST,
  RELATION_EQUAL,
  RELATION_GREATER,
  RELATION_LESS,
  RELATION_DIFFERENT
} Relation;

static inline bool relation_is_strict(Relation relation) {
  return relation == RELATION_GREATER || relation == RELATION_LESS;
}

static inline bool relation_is_upper_limit(Relation relation) {
  return relation == RELATION_AT_MOST || relation == RELATION_LESS;
}

// The order is negative, zero or positive as the left side is below, at or above the right.
static inline bool relation_holds(Relation relation, int order) {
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
  case RELATION_DIFFERENT:
    return order != 0;
  }
  return false;
}

// A view into the model, valid until the model changes. Variables may repeat, in either sign, and
// a literal may stand for a product.
typedef struct {
  const Integer *coefficients;
  const Literal *literals;
  size_t size;
} ModelSum;

typedef struct {
  ModelSum sum;
  Relation relation;
  Integer right_side;
  bool is_soft;
} ModelRow;

// Violating the row costs the weight once.
typedef struct {
  size_t row;
  Integer weight;
} ModelSoft;

// The weights of those that are violated among the first `count` soft rows must stay below `top`.
typedef struct {
  size_t count;
  Integer top;
} ModelCostLimit;

typedef struct {
  ModelSum sum;
  Integer constant;
  bool maximise;
} ModelObjective;

typedef struct Model Model;

Model *model_new(void);
void model_delete(Model *model);

// The variable of that name, which is created if it is new.
Variable model_variable(Model *model, const char *name, size_t length);
// The same, but faster, for a name that is one letter and then `number` with no leading zero.
Variable model_numbered_variable(Model *model, const char *name, size_t length, uint32_t number);
// The variable whose name is that number in decimal, as in DIMACS.
Variable model_indexed_variable(Model *model, uint32_t index);
// False if there is no variable of that name.
bool model_find_variable(const Model *model, const char *name, size_t length, Variable *variable);
// A literal for the conjunction of one or more plain literals, which are sorted in place. Equal
// products get the same literal.
Literal model_product(Model *model, Literal *factors, size_t count);
// Terms gather until a row or the objective closes the sum. Integers are copied.
void model_add_term(Model *model, Integer coefficient, Literal literal);
void model_add_terms(Model *model, ModelSum sum);
// Adds the terms of the last row again.
void model_repeat_terms(Model *model);
void model_close_row(Model *model, Relation relation, Integer right_side);
// The weight is not negative. It is added to a minimised objective and taken from a maximised one.
void model_close_soft_row(Model *model, Relation relation, Integer right_side, Integer weight);
// A reader adds the origin of each row to these, from the first row on.
Origins *model_origins(Model *model);
Typing *model_edit_typing(Model *model);
Groups *model_edit_groups(Model *model);
// Replaces all earlier objectives. objectives.h has those after the first.
void model_close_objective(Model *model, Integer constant, bool maximise);
void model_discard_open_terms(Model *model);
void model_clear_objective(Model *model);
// WBO's top cost, over the soft rows so far. At most once.
void model_limit_cost(Model *model, Integer top);
// Renumbers the variables into numeric order if all names are one prefix plus a number. False
// after a stop, when the model must only be deleted. Not for a typed model.
bool model_order_variables(Model *model, Stop *stop);

uint32_t model_variable_count(const Model *model);
const char *model_variable_name(const Model *model, Variable variable);
// Its name as a number, as in DIMACS.
uint64_t model_variable_index(const Model *model, Variable variable);
size_t model_row_count(const Model *model);
// Of the rows, the objective and the products together.
size_t model_term_count(const Model *model);
ModelRow model_row(const Model *model, size_t index);
// These two are for messages, as they may take time in the number of rows. The line is where the
// row's statement starts, or 0 if no file gave it. The label has no '@' or ':', and may be NULL.
uint64_t model_row_line(const Model *model, size_t index);
const char *model_row_label(const Model *model, size_t index);
// For the places of all rows in turn.
OriginWalk model_walk_origins(const Model *model);
size_t model_soft_count(const Model *model);
ModelSoft model_soft(const Model *model, size_t index);
// The index among the soft rows of one that is soft.
size_t model_soft_of_row(const Model *model, size_t row);
// NULL when there is none.
const ModelCostLimit *model_cost_limit(const Model *model);
const Names *model_names(const Model *model);
const Products *model_products(const Model *model);
const Typing *model_typing(const Model *model);
// Only a translation has any.
const Groups *model_groups(const Model *model);
// Soft rows alone make an objective too.
bool model_has_objective(const Model *model);
// Without the soft rows; an empty sum when there is none.
ModelObjective model_objective(const Model *model);
// Grows whenever the objective is replaced or a soft row is added.
uint64_t model_objective_version(const Model *model);

static inline bool model_is_typed(const Model *model) {
  return !typing_is_empty(model_typing(model));
}

// NULL for a 0/1 variable.
static inline const Domain *model_domain(const Model *model, Variable variable) {
  return typing_domain(model_typing(model), variable);
}

// Exact evaluation of a model that is not typed; values[v] is the value of variable v.
bool model_literal_holds(const Model *model, Literal literal, const bool *values);
// Negative, zero or positive as the left side is below, at or above the right.
int model_row_order(const Model *model, size_t index, const bool *values);
bool model_row_holds(const Model *model, size_t index, const bool *values);
// The index of the first hard row that the values violate, or model_row_count() if none.
size_t model_first_violated(const Model *model, const bool *values);
// Whether the values satisfy the hard rows and the cost limit.
bool model_accepts(const Model *model, const bool *values);
// The objective's value with its constant and the weights of violated soft rows, times the cost
// divisor (fractions.h).
void model_objective_value(const Model *model, const bool *values, Integer *value);

#endif
