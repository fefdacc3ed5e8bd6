// What one optimizer gives to the exchange, and takes from it.
//
// Any constraint over the encoding's variables may be shared, because all of them follow from the
// same three things: the model, the cost of the exchange's solution, and what the first worker has
// cut off by symmetry and dominance. No other worker may use those two. Eliminating variables and
// blocked clauses only drops constraints, so each worker does that for itself.
#ifndef PBOPT_OPT_PARALLEL_SHARER_H
#define PBOPT_OPT_PARALLEL_SHARER_H

#include "opt/parallel/exchange.h"
#include "opt/problem/context.h"
#include "src/core/sharing.h"

// Its connection lasts for one question.
typedef struct {
  Context *context;
  Exchange *exchange;
  Reader reader;
  Message outgoing, incoming;
  uint64_t next_tick;
  uint64_t given_solutions; // the optimizer's count, when the exchange last had its incumbent
  Integer known_bound;      // the highest that was given or taken

  SharingCursor cursor;
  uint64_t constraints_taken_at; // in conflicts
  SharedConstraints constraints; // scratch
  Bytes part;
  Integer number;
} Sharer;

// Once, for a zeroed one that stays in place.
void sharer_initialise(Sharer *sharer, Context *context);
void sharer_connect(Sharer *sharer, Exchange *exchange);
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
