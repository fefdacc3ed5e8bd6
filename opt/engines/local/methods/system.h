// A matrix that is nothing but a few equalities, as dense columns. A variable that costs and is in
// one equality alone is a slack: it takes up what the others leave.
#ifndef PBOPT_OPT_ENGINES_LOCAL_METHODS_SYSTEM_H
#define PBOPT_OPT_ENGINES_LOCAL_METHODS_SYSTEM_H

#include "opt/problem/primal/matrix.h"

enum { MOST_EQUALITIES = 12 };

typedef struct {
  int64_t of[MOST_EQUALITIES];
} Sums;

typedef struct {
  Variable variable;
  Sums rise; // when it turns true
} SystemColumn;

typedef struct {
  Literal literal; // the one that costs
  uint32_t equality;
  int64_t rise; // when that turns true
} SystemSlack;

// A zeroed one is empty.
typedef struct {
  size_t equalities;
  Sums sides; // what the columns must add, while no slack costs
  bool has_slack[MOST_EQUALITIES];
  VECTOR(SystemColumn) columns;
  VECTOR(SystemSlack) slacks; // by equality, and then by falling size
} System;

bool is_system(const Matrix *matrix);
void system_load(System *system, const Matrix *matrix);
void system_release(System *system);
// Gives the slacks values that add the residuals, if the greedy rule finds any.
bool system_take_up(const System *system, Sums residuals, bool *values);

#endif
