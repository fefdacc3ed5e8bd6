// Decides whether the suspects can hold without those that are on trial.
//
// One oracle has a selector for each suspect, and its cores drop many at once. But selectors hide
// bounds from the translation, and structure from presolve, symmetry and the LP. So where it is
// refused or slow, a second one gets just the rows, as they were written.
#ifndef PBOPT_OPT_QUERIES_TRIAL_H
#define PBOPT_OPT_QUERIES_TRIAL_H

#include "opt/queries/oracle.h"
#include "opt/queries/suspects.h"

typedef enum {
  TRIAL_CONFLICT, // they cannot hold; the rows that this did not take are marked as dropped
  TRIAL_SOLUTION, // they hold at the bench's point
  TRIAL_REFUSED,  // they have no translation
  TRIAL_SLOW,     // the ticks ran out, and the next trial gets more
  TRIAL_STOPPED,
  TRIAL_REJECTED
} TrialResult;

typedef struct {
  size_t row;
  Literal literal; // of the 0/1 model
} Selector;

// The caller zeroes it, sets the first three fields, and releases it.
typedef struct {
  Query *query;
  Suspects *suspects;
  uint64_t ticks; // that each of the two may take for a trial

  Point point;
  Oracle selecting, direct;
  size_t loaded;              // the suspects when the selectors were made; 0 before
  VECTOR(Selector) selectors; // those that no unit row has fixed yet
  VECTOR(Literal) assumptions;
  VECTOR(bool) is_blamed; // by variable of the 0/1 model
  size_t pause, rest;     // in trials without selectors: the last, and what is left of it
} Bench;

void bench_release(Bench *bench);

// Whether the suspects have become so few that selectors are best made anew.
bool bench_is_stale(const Bench *bench);
// Makes them. False if the query must stop.
bool bench_load(Bench *bench);
// With none on trial, it only seeks a core, and the result is TRIAL_CONFLICT even if it finds none.
TrialResult bench_try(Bench *bench, size_t tried);

#endif
