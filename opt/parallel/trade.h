// What one optimizer gives to the board, and takes from it.
//
// Any constraint over the encoding's variables may be shared, because all of them follow from the
// same three things: the model, the cost of the board's solution, and what the first worker has cut
// off by symmetry and dominance. No other worker may use those two. Eliminating variables and
// blocked clauses only drops constraints, so each worker does that for itself.
#ifndef PBOPT_OPT_PARALLEL_TRADE_H
#define PBOPT_OPT_PARALLEL_TRADE_H

#include "opt/optimizer.h"
#include "opt/parallel/board.h"
#include "src/core/lessons.h"

// It lasts for one question. A zeroed one works alone.
typedef struct {
  Board *board;
  Reader reader;
  News outgoing, incoming;
  uint64_t next_tick;
  uint64_t given_solutions; // the optimizer's count, when the board last had its incumbent
  Integer known_bound;      // the highest that was given or taken
  Integer foreign_bound;    // the highest that was taken

  LessonCursor cursor;
  uint64_t lessons_taken_at; // in conflicts
  Lessons lessons;           // scratch
  Bytes part;
  Integer number;
} Trader;

void trader_release(Trader *trader);

// These do nothing without a board.

// The tick at which a turn should pause to trade.
uint64_t trade_next_tick(const Optimizer *optimizer);
// Gives and takes. Taking lessons is a restart, so within a turn they wait for many conflicts.
void trade(Optimizer *optimizer, bool is_between_turns);
void trade_give(Optimizer *optimizer);
// After memory has run out: gives and takes the best solution alone. No run may follow.
void trade_salvage(Optimizer *optimizer);

#endif
