// What one optimizer gives to the exchange, and takes from it.
//
// Any constraint over the encoding's variables may be shared, because all of them follow from the
// same three things: the model, the cost of the exchange's solution, and what the first worker has
// cut off by symmetry and dominance. No other worker may use those two.
#ifndef PBOPT_OPT_PARALLEL_SHARER_H
#define PBOPT_OPT_PARALLEL_SHARER_H

#include "opt/parallel/loans.h"
#include "opt/problem/context.h"

// The first worker's, about what it has presolved and broken, or a helper's about what it has of
// it.
typedef struct {
  uint32_t rounds;
  Variable first_comparison; // the variables of the clauses that break symmetries, in its own core
  uint32_t comparisons;
  uint64_t leader_clauses;
  bool has_new_leaders;
  Bytes rest; // of the rows, which a stop has kept a helper from adding
} FormulaState;

// Its connection lasts for one question.
typedef struct {
  Context *context;
  Exchange *exchange;
  bool is_silent; // it neither gives nor takes yet
  Reader reader;
  Message outgoing, incoming;
  Loans loans;
  uint64_t next_tick;
  uint64_t given_solutions; // the optimizer's count, when the exchange last had its incumbent
  Integer known_bound;      // the highest that was given or taken
  Integer given_core_bound;
  FormulaState formula;

  SharingCursor cursor;
  uint64_t constraints_taken_at; // in conflicts
  VECTOR(uint32_t) fingerprints; // of the constraints that it has lately given or taken

  // Scratch.
  SharedConstraints constraints;
  VECTOR(Literal) literals;
  Bytes part;
  Integer number;
} Sharer;

// Once, for a zeroed one that stays in place.
void sharer_initialise(Sharer *sharer, Context *context);
// As that one of those workers.
void sharer_connect(Sharer *sharer, Exchange *exchange, uint32_t worker, uint32_t workers);
// Disconnects it too.
void sharer_release(Sharer *sharer);

// These do nothing without an exchange.

// The tick at which a turn should pause to share.
uint64_t sharer_next_tick(const Sharer *sharer);
// Gives and takes. Taking shared constraints is a restart, so within a turn they wait for many
// conflicts.
void share(Sharer *sharer, bool is_between_turns);
void sharer_give(Sharer *sharer);
// After memory has run out: gives and takes the best solution alone. No run may follow.
void sharer_salvage(Sharer *sharer);

#endif
