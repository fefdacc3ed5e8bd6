// Exact evaluation of any model, typed or not. values[v] is the value of variable v.
#ifndef PBOPT_MODEL_POINT_H
#define PBOPT_MODEL_POINT_H

#include "src/model/model.h"

// A zeroed Point is empty.
typedef VECTOR(Rational) Point;

void point_release(Point *point);

typedef enum { FLAW_NONE, FLAW_DOMAIN, FLAW_ROW, FLAW_ORDERED_SET, FLAW_COST_LIMIT } FlawKind;

typedef struct {
  FlawKind kind;
  size_t index; // of the variable, the row or the set
} Flaw;

bool point_is_in_domain(const Model *model, Variable variable, Rational value);
// The first reason why the values are no solution.
Flaw point_first_flaw(const Model *model, const Rational *values);

// The rest need values that are in their domains.

// In the units of model_row().
void point_sum(const Model *model, ModelSum sum, const Rational *values, Rational *total);
// Whether they are all true. None is a product.
bool point_has_literals(const Rational *values, Literals literals);
// A row whose condition is false holds.
bool point_row_holds(const Model *model, size_t index, const Rational *values);
// As written, with the constant and the weights of violated soft rows.
void point_objective_value(const Model *model, const Rational *values, Rational *value);

#endif
