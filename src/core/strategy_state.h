// What the strategies remember. The code that works on it is in strategy/.
#ifndef PBOPT_CORE_STRATEGY_STATE_H
#define PBOPT_CORE_STRATEGY_STATE_H

#include "src/core/cdcl.h"

enum { BANDIT_ARMS = 3 };

// A zeroed bandit plays arm 0.
typedef struct {
  unsigned arm;
  uint64_t plays;
  double costs[BANDIT_ARMS];
} Bandit;

// What has been observed under one kind of focus.
typedef struct {
  uint64_t learnt;
  double recent_levels, usual_levels; // moving averages
  // Restarts follow Luby in a stable phase, and those averages in a focused one.
  uint64_t phases, phase_start;
  Bandit bumps;
  uint64_t play_learnt, play_levels; // since the bandit last played
} Experience;

typedef struct {
  bool observes;
  Experience experiences[FOCUS_KINDS];
} Adapter;

// Variables are bumped either at each constraint that analysis meets, or all at its end. The end
// is cheaper, but only knows which literals were false.
typedef struct {
  bool at_meetings;
  VECTOR(uint32_t) last_conflicts; // by variable: the low bits of the last one that bumped it
} Bumper;

// The qualities of the latest learnt constraints, and the mean of all.
typedef struct {
  VECTOR(uint64_t) latest; // a ring, filled anew after each restart
  Int128 latest_sum, sum;
  uint64_t count;
} Trend;

typedef struct {
  bool due;
  uint64_t conflicts; // since the last restart
  uint64_t luby_index, luby_value;
  double inner, outer; // the geometric limits, in intervals
  Trend trend;
} Restarter;

typedef struct {
  uint64_t last_cleaning, interval; // conflicts
  double least_deviation;
  VECTOR(bool) phases; // by variable: the saved one at the last cleaning
} Freezer;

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

typedef struct {
  Variable variable;
  Literal first, second; // first < second
  uint32_t next;         // with the same first literal: its index plus one, or 0
} Extension;

typedef struct {
  VECTOR(Extension) extensions; // each after those that it is made of
  VECTOR(uint32_t) chains;      // by first literal, like `next`
  VECTOR(Variable) spare;       // dropped, and in no constraint
  VECTOR(Literal) previous;     // the false literals of the last learnt clause
  Literal previous_asserted;
  uint64_t previous_conflict;
  VECTOR(bool) barred; // by variable: a switch, whose positive literal a definition would use
  bool due;
  Extension proposed;
} Extender;

#endif
