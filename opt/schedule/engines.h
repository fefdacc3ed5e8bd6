// The engines of one question, and what all of them hear.
#ifndef PBOPT_OPT_SCHEDULE_ENGINES_H
#define PBOPT_OPT_SCHEDULE_ENGINES_H

#include "opt/problem/primal/primal.h"
#include "opt/schedule/totals.h"

typedef struct {
  Context *context;
  void *states[ENGINE_COUNT]; // NULL between questions
  Primal primal;
  EngineCounters counters; // over all questions
} Engines;

// Once, for a zeroed one that stays in place.
void engines_initialise(Engines *engines, Context *context);
void engines_create(Engines *engines);
void engines_release(Engines *engines);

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
