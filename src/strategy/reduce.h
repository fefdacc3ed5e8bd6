// Which learnt constraints are deleted, and when.
#ifndef PBOPT_STRATEGY_REDUCE_H
#define PBOPT_STRATEGY_REDUCE_H

#include "src/core/constraint.h"

typedef struct Core Core;

// What one kind of constraint has gained since its last reduction.
typedef struct {
  uint64_t count, words;
  uint64_t since; // conflicts
  uint64_t reductions;
  uint64_t count_limit, word_limit;
} Intake;

// A clause costs two watches whatever its length, but the other forms cost by the term, so the
// two kinds are reduced apart.
typedef struct {
  Intake clauses, others;
  bool due;
  size_t simplified_fixed; // fixed literals at the last simplification
  uint64_t simplified_ticks;
} Reducer;

void reducer_initialise(Core *core);
void reducer_learnt(Core *core, const Constraint *constraint);

void reduce(Core *core);

#endif
