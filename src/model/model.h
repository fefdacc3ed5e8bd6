// The problem as the user wrote it. Nothing is merged, normalised or dropped here, so that a
// solution can be checked against the input itself.
#ifndef PBOPT_MODEL_MODEL_H
#define PBOPT_MODEL_MODEL_H

#include "src/base/integer.h"
#include "src/base/literal.h"
#include "src/base/stop.h"

typedef enum {
  RELATION_AT_LEAST,
  RELATION_AT_MOST,
  RELATION_EQUAL,
  RELATION_GREATER,
  RELATION_LESS
} Relation;

// A view into the model, valid until the model changes. Variables may repeat, in either sign.
typedef struct {
  const Integer *coefficients;
  const Literal *literals;
  size_t size;
} ModelSum;

typedef struct {
  ModelSum sum;
  Relation relation;
  Integer right_side;
} ModelRow;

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
// Terms gather until a row or the objective closes the sum. Integers are copied.
void model_add_term(Model *model, Integer coefficient, Literal literal);
void model_add_terms(Model *model, ModelSum sum);
void model_close_row(Model *model, Relation relation, Integer right_side);
void model_close_objective(Model *model, Integer constant, bool maximise);
// Renumbers the variables into numeric order if all names are one prefix plus a number. False
// after a stop, when the model must only be deleted.
bool model_order_variables(Model *model, Stop *stop);

uint32_t model_variable_count(const Model *model);
const char *model_variable_name(const Model *model, Variable variable);
size_t model_row_count(const Model *model);
// Of the rows and the objective together.
size_t model_term_count(const Model *model);
ModelRow model_row(const Model *model, size_t index);
bool model_has_objective(const Model *model);
// An empty sum when there is none.
ModelObjective model_objective(const Model *model);

// Exact evaluation; values[v] is the value of variable v.
// The index of the first row that the values violate, or model_row_count() if none.
size_t model_first_violated(const Model *model, const bool *values);
// The objective's value as written, with its constant.
void model_objective_value(const Model *model, const bool *values, Integer *value);

#endif
