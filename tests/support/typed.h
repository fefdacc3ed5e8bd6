// Small random typed problems, and their optimum by brute force. They are kept and evaluated in
// machine words, which shares no arithmetic with the solver.
#ifndef PBOPT_TESTS_SUPPORT_TYPED_H
#define PBOPT_TESTS_SUPPORT_TYPED_H

#include "src/base/random.h"
#include "src/model/model.h"

// Every number of a problem is that many times what it stands for.
enum { TYPED_UNIT = 60 };

enum { TYPED_VARIABLES = 6, TYPED_TERMS = 8, TYPED_ROWS = 12, TYPED_CONTINUOUS_VARIABLES = 3 };

// What a problem may have, besides 0/1 variables, bounded integers, ranges and an objective.
enum {
  TYPED_DECIMALS = 1 << 0,
  TYPED_THIRDS = 1 << 1,
  TYPED_CONDITIONS = 1 << 2,
  TYPED_SETS = 1 << 3,
  TYPED_SEMI = 1 << 4,
  TYPED_SOFT_ROWS = 1 << 5,
  TYPED_COST_LIMIT = 1 << 6,
  TYPED_PRODUCTS = 1 << 7,
  TYPED_NEGATIONS = 1 << 8,
  TYPED_COMPARISONS = 1 << 9, // <, > and !=
  // With these two, a translation may be refused.
  TYPED_OPEN_BOUNDS = 1 << 10,
  TYPED_CONTINUOUS = 1 << 11,
  TYPED_ALL_BOUNDED = TYPED_OPEN_BOUNDS - 1
};

typedef struct {
  int64_t lower, upper;
  bool has_lower, has_upper, is_continuous, is_semi, is_zero_one;
} TypedVariable;

typedef struct {
  int64_t coefficient;
  Literal literal, factor; // a product of the two, unless the factor is NO_LITERAL
} TypedTerm;

typedef struct {
  TypedTerm terms[TYPED_TERMS];
  size_t size;
} TypedSum;

typedef struct {
  TypedSum sum;
  int64_t right_side, weight;
  Relation relation;
  Literal condition; // or NO_LITERAL
  bool is_soft;
} TypedRow;

typedef struct {
  TypedVariable variables[TYPED_VARIABLES];
  TypedRow rows[TYPED_ROWS];
  uint32_t variable_count, row_count;
  Variable members[TYPED_VARIABLES]; // of the one ordered set
  uint32_t member_count, width;
  TypedSum objective;
  int64_t constant, top;
  uint32_t limited_rows; // the top cost is for the soft ones among the first so many
  bool has_objective, maximise, has_top;
} TypedProblem;

void typed_generate(Random *random, unsigned features, TypedProblem *problem);
// Variables keep their numbers, and are named x1, x2 and so on. By chance it may not be typed.
Model *typed_to_model(const TypedProblem *problem);
void typed_add_row(Model *model, const TypedRow *row);

// Whether the values are a solution. If so, sets the objective value as written.
bool typed_evaluate(const TypedProblem *problem, const Rational *values, Rational *value);
// Whether there is a solution; if so, sets the best objective value. Unless `assumption` is
// NO_LITERAL, it must hold. An integer that lacks a bound is only tried over a dozen values, so a
// better solution may then exist.
bool typed_brute_force(const TypedProblem *problem, Literal assumption, Rational *best);

#endif
