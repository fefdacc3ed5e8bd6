// Fixes variables one after another, and propagates the hard rows.
#ifndef PBOPT_OPT_PROBLEM_PRIMAL_FIXING_H
#define PBOPT_OPT_PROBLEM_PRIMAL_FIXING_H

#include "opt/problem/primal/matrix.h"

typedef struct {
  int64_t room;    // the slack if all free literals were true
  int32_t largest; // at least the largest free coefficient; 0 in a soft row, which implies nothing
  uint32_t passed; // that many first terms are fixed
} FixingRow;

typedef struct {
  const Matrix *matrix;
  VECTOR(int8_t) values; // by literal: 1, -1, or 0 when free
  VECTOR(FixingRow) rows, first_rows;
  VECTOR(Literal) trail;
  uint64_t ticks;
} Fixing;

void fixing_release(Fixing *fixing);
// Frees all variables but those that single rows force.
void fixing_reset(Fixing *fixing, const Matrix *matrix);

// For a free literal. Returns false if a row is violated then; propagation goes on all the same.
bool fixing_assign(Fixing *fixing, Literal literal);
// Takes back all but that many literals of the trail.
void fixing_undo(Fixing *fixing, size_t size);

static inline bool fixing_is_free(const Fixing *fixing, Variable variable) {
  return !fixing->values.data[literal_of(variable, false)];
}

#endif
