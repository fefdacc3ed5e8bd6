// The slack of each row under an episode's values, for a method that flips much and undoes most of
// it. It keeps no scores, so a flip costs its column however long the rows are.
#ifndef PBOPT_OPT_ENGINES_LOCAL_METHODS_SLACKS_H
#define PBOPT_OPT_ENGINES_LOCAL_METHODS_SLACKS_H

#include "opt/engines/local/methods/episode.h"

typedef struct {
  int64_t slack;
  Literal true_xor;     // in a hard clause
  uint32_t false_count; // in a listed row
  bool is_clause, is_soft;
  bool is_listed; // a long row with few false literals, such as an at-most-one row, lists those
} SlackRow;

typedef struct {
  Literal literal;
  uint32_t entry; // its place among the matrix's columns
} FalseTerm;

// A zeroed one is empty.
typedef struct {
  VECTOR(SlackRow) rows;
  VECTOR(FalseTerm) false_terms; // from each listed row's start
  VECTOR(uint32_t) places;       // by column entry: among the false terms
  VECTOR(uint32_t) blockers;     // by literal: the hard clauses that it alone satisfies
  Quality quality;

  // What flips have brought about. The caller empties these.
  VECTOR(uint32_t) forcing, broken; // violated hard rows with at most two ways to mend, and others
  VECTOR(Literal) freed;            // would save cost, and no clause blocks them any more
} Slacks;

void slacks_prepare(Slacks *slacks, Episode *episode);
void slacks_release(Slacks *slacks);
// Makes a false literal true.
void slacks_set(Slacks *slacks, Episode *episode, Literal literal);
// The same, but it adds nothing to the three lists.
void slacks_restore(Slacks *slacks, Episode *episode, Literal literal);

#endif
