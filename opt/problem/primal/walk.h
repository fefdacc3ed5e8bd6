// An assignment that may violate rows, with what each flip would gain kept up to date.
#ifndef PBOPT_OPT_PROBLEM_PRIMAL_WALK_H
#define PBOPT_OPT_PROBLEM_PRIMAL_WALK_H

#include "opt/problem/primal/matrix.h"

// Scores are sums of doubles, so anything below this is rounding.
#define LEAST_SCORE 1e-6

typedef struct {
  double score;        // the weighted violation that a flip removes
  int64_t gain;        // the cost that it saves
  uint64_t flipped_at; // in flips
  uint32_t equality;   // the second half of an equality that it is in, or 0
  bool value;
  bool is_listed[2]; // by list, HELPFUL or COSTLY
} WalkVariable;

typedef struct {
  int64_t slack;
  float weight; // a hard row's is for each unit of violation, a soft row's for any
  int32_t largest;
  uint32_t start, size;
  Variable true_xor;   // of its true literals' variables
  uint32_t place : 30; // among the violated
  bool is_soft : 1;
  bool is_clause : 1;
} WalkRow;

typedef VECTOR(uint32_t) Indices;

enum { HELPFUL, COSTLY };
// Within so many flips, a saved assignment is brought up to date without a pass over all variables.
enum { RECENT_FLIPS = 1024 };

typedef struct {
  const Matrix *matrix;
  VECTOR(WalkVariable) variables;
  VECTOR(WalkRow) rows;
  VECTOR(float) units; // by row: the weight at which an average coefficient counts 1
  Indices violated, violated_soft;
  // All variables with a positive score, and all with a positive gain. Others leave when drawn.
  Indices lists[2];
  int64_t cost;
  uint64_t flips, ticks;
  Variable recent[RECENT_FLIPS]; // by the count of flips, modulo its length
} Walk;

void walk_prepare(Walk *walk, const Matrix *matrix);
void walk_release(Walk *walk);

// Goes to the values, and gives each hard row its unit of weight.
void walk_reset(Walk *walk, const bool *values);
void walk_flip(Walk *walk, Variable index);
// For a violated row. The increase is in units.
void walk_add_weight(Walk *walk, uint32_t index, double increase);
void walk_scale_weights(Walk *walk, double factor);

static inline bool walk_holds(const Walk *walk, Literal literal) {
  return walk->variables.data[variable_of(literal)].value != is_negative(literal);
}

static inline Entries walk_terms(const Walk *walk, const WalkRow *row) {
  const Entry *begin = walk->matrix->terms.data + row->start;
  return (Entries){begin, begin + row->size};
}

#endif
