// The engines of one question, and what all of them hear.
#ifndef PBOPT_OPT_SCHEDULE_ENGINES_H
#define PBOPT_OPT_SCHEDULE_ENGINES_H

#include "opt/problem/primal/primal.h"
#include "opt/schedule/totals.h"

typedef struct {
  Context *context;
  void *states[ENGINE_COUNT]; // NULL while it takes no part
  Primal primal;
  EngineCounters counters; // over all questions
} Engines;

// Once, for a zeroed one that stays in place.
void engines_initialise(Engines *engines, Context *context);
// Those that take part and are missing.
void engines_create(Engines *engines);
void engines_release(Engines *engines);
// Tells those that can hear it, and releases the others.
void engines_change(Engines *engines, QuestionChange change);
// Gives the CDCL core and the engines the rows that the judge has added, unless a stop comes first.
void engines_take_new_rows(Engines *engines);

// Where an engine's work began.
typedef struct {
  uint64_t ticks, solutions;
} Mark;

Mark engines_mark(const Engines *engines);
// Adds what has happened since to the engine's counters.
void engines_book(Engines *engines, size_t row, Mark mark);
void engines_book_turn(Engines *engines, size_t row);

// Engine.guess, and Engine.open, of each.
void engines_guess(Engines *engines);
void engines_open(Engines *engines);

#endif
