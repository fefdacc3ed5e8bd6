// Builds a model from some rows of another, with hard rows in place of soft ones. A variable is
// copied when it is first needed.
#ifndef PBOPT_OPT_QUERIES_COPY_H
#define PBOPT_OPT_QUERIES_COPY_H

#include "src/model/model.h"

#define NO_ORIGINAL UINT32_MAX

// The copy's literal is true if that soft row of the source is violated. It may also be otherwise.
typedef struct {
  size_t soft;
  Literal literal;
} Penalty;

// A zeroed Copy is empty.
typedef struct {
  const Model *source;
  Model *model;
  VECTOR(Variable) places;    // by variable of the source: the copy's plus one, or 0
  VECTOR(Variable) originals; // the converse, or NO_ORIGINAL
  VECTOR(Penalty) penalties;
  VECTOR(Literal) factors;
  uint32_t last_name; // new variables are named by numbers
} Copy;

void copy_begin(Copy *copy, const Model *source);
void copy_release(Copy *copy);

// For any literal that may stand in a term.
Literal copy_literal(Copy *copy, Literal literal);
// A new 0/1 variable of that model, which is the copy's or its translation.
Literal copy_fresh_literal(Copy *copy, Model *model);
// Copies the variables and products of the sum, but no term.
void copy_mention(Copy *copy, ModelSum sum);

// What no choice of rows takes away: the ordered sets, and the assumptions, as rows.
void copy_background(Copy *copy, Literals assumptions);
// Unless the selector is NO_LITERAL, the row counts only if that literal of the copy is true. A
// soft row gets a penalty, or is left out if it costs nothing.
void copy_row(Copy *copy, size_t row, Literal selector);
// These two come after the rows. The objective is the first, minimised and without its constant.
void copy_cost_limit(Copy *copy);
void copy_objective(Copy *copy);

void add_clause(Model *model, const Literal *literals, size_t count);

#endif
