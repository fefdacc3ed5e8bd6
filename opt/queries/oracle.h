// An optimizer on a copy of the query's model. The copy is translated once, and the loop then adds
// its rows and objectives to the 0/1 model, so that one optimizer answers all its questions.
#ifndef PBOPT_OPT_QUERIES_ORACLE_H
#define PBOPT_OPT_QUERIES_ORACLE_H

#include "opt/queries/copy.h"
#include "opt/queries/query.h"

typedef enum {
  REPLY_SOLUTION, // a best one, or one that meets the limit
  REPLY_NONE,     // there is none, or none that meets the limit
  REPLY_OPEN,     // the query must stop, or the ticks have run out
  REPLY_REJECTED
} Reply;

typedef struct {
  Literals assumptions; // of the 0/1 model
  const Integer *limit; // unless NULL, any solution will do whose objective value is at most this
  uint64_t ticks;       // 0 for no limit
  // Unless NULL, it hears of each better solution, though not always of the last.
  void (*hear_solution)(void *state);
  void *state;
} Ask;

// A zeroed Oracle is closed. An open one must stay in place.
struct Oracle {
  Query *query;
  Oracle *next;
  Copy copy;
  Translation *translation; // NULL if the copy is not typed
  Model *plain;             // the 0/1 model
  Optimizer *optimizer;
  Ask ask;
  VECTOR(int8_t) bits;
  VECTOR(bool) is_known;
  Point point, candidate;
  size_t rows; // of the query's model, that the copy has seen
  Integer figure;
};

// Begins an empty copy, for the caller to fill.
void oracle_open(Oracle *oracle, Query *query);
// Accepts one that is closed, or that ran out of memory.
void oracle_close(Oracle *oracle);
// Makes the 0/1 model and its optimizer. `kept` is NULL, or as for translation_keep().
QueryResult oracle_prepare(Oracle *oracle, const uint8_t *kept);

// The rest are for after QUERY_DONE.

// The bits in the 0/1 model of a product or a variable of the copy that is not continuous.
BitWord oracle_word(const Oracle *oracle, Variable variable);
// For a literal of the copy whose variable is 0/1.
Literal oracle_literal(const Oracle *oracle, Literal literal);
// Spells the values, which are by variable of the query's model, in oracle->bits: 1, -1, or 0 where
// they decide nothing.
void oracle_encode(Oracle *oracle, const Rational *values);

Reply oracle_solve(Oracle *oracle, Ask ask);
// Sets the variables that the copy has to their values in the optimizer's solution.
void oracle_decode(Oracle *oracle, Rational *values);

#endif
