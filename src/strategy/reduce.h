// When learnt constraints are deleted, and by which strategy.
#ifndef PBOPT_STRATEGY_REDUCE_H
#define PBOPT_STRATEGY_REDUCE_H

#include "src/core/constraint.h"
#include "src/strategy/choices.h"
#include "src/strategy/freeze.h"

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
  uint64_t words_since_shedding, sheddings;
  uint64_t shrunk_at; // the tick at which the watch lists last gave back room
  Measure measure;
  bool by_activity; // constraints hold an activity, and not the time of their last use
  float activity_step;
  Freezer freezer;
  size_t simplified_fixed; // fixed literals at the last simplification
  uint64_t simplified_ticks;
} Reducer;

void reducer_initialise(Cdcl *cdcl);
void reducer_release(Reducer *reducer);
// NULL stands for a constraint that needs no place in the arena.
void reducer_learnt(Cdcl *cdcl, const Constraint *constraint);
void reducer_inherited(Cdcl *cdcl, const Constraint *constraint);

// Goes back to the root. Returns false if the constraints turn out unsatisfiable.
bool reduce(Cdcl *cdcl);

#endif
