// For each literal, the weighted violation that its being true avoids, kept up to date as variables
// flip. That does not depend on the variable's own value, so a flip gains the worth of the literal
// that it makes true, less that of the other.
#ifndef PBOPT_OPT_ENGINES_LOCAL_METHODS_SCORES_H
#define PBOPT_OPT_ENGINES_LOCAL_METHODS_SCORES_H

#include "opt/engines/local/methods/episode.h"

typedef enum { ROW_CLAUSE, ROW_LINEAR, ROW_SOFT_CLAUSE, ROW_SOFT_LINEAR } RowKind;

typedef struct {
  int64_t slack;
  double weight;    // of a hard row for each unit of violation, of a soft row for any
  Literal true_xor; // of its true literals
  int32_t largest;
  uint32_t place; // among the violated
  RowKind kind;
} ScoredRow;

// A soft clause of two, seen from one of its literals. It needs no state of its own.
typedef struct {
  Literal other;
  int64_t penalty;
} Coupling;

typedef struct {
  uint32_t couplings, clauses, others; // where each part begins
} ScoredColumn;

// A zeroed one is empty.
typedef struct {
  bool hardens;            // soft rows count as hard; set before the first reset
  VECTOR(double) worths;   // by literal
  VECTOR(int64_t) savings; // by literal: the cost that it avoids, but for that of the rows
  VECTOR(ScoredRow) rows;
  VECTOR(float) units;       // by row: the weight at which an average coefficient counts 1
  VECTOR(uint32_t) violated; // the hard rows
  int64_t cost;

  VECTOR(ScoredColumn) columns; // by literal, and one more
  VECTOR(Coupling) couplings;
  VECTOR(uint32_t) clauses; // the hard ones
  VECTOR(Entry) others;
} Scores;

void scores_release(Scores *scores);
// For the episode's values, with that many units of weight on each hard row.
void scores_reset(Scores *scores, Episode *episode, double weight);
// After the caller has changed weights.
void scores_recount(Scores *scores, Episode *episode);
void scores_flip(Scores *scores, Episode *episode, Variable variable);
// For a violated hard row. The increase is in units.
void scores_add_weight(Scores *scores, Episode *episode, uint32_t index, double increase);

static inline Quality scores_quality(const Scores *scores) {
  return (Quality){scores->violated.size, scores->cost};
}

// Of making a false literal true, in cost and in weighted violation together.
static inline double scores_gain(const Scores *scores, Literal literal) {
  return scores->worths.data[literal] - scores->worths.data[negation(literal)] +
         (double)(scores->savings.data[literal] - scores->savings.data[negation(literal)]);
}

#endif
