// A set of literals to solve under. Changing one costs constant time, and a search takes them up
// near where the last one found its core, so that many small cores do not each pay for the whole
// set.
#ifndef PBOPT_CORE_ASSUMPTIONS_H
#define PBOPT_CORE_ASSUMPTIONS_H

#include "src/base/literal.h"
#include "src/base/vector.h"

// A zeroed set is empty.
typedef struct {
  VECTOR(Variable) ring;  // in order, with some that were retracted
  VECTOR(uint8_t) states; // by variable
  size_t count;
  size_t cursor;
  bool grown;   // since the last round
  bool changed; // since the core last saw the set
} Assumptions;

// Replaces an assumption of the opposite literal.
void assumptions_add(Assumptions *assumptions, Literal literal);
void assumptions_retract(Assumptions *assumptions, Variable variable);
void assumptions_clear(Assumptions *assumptions);
void assumptions_release(Assumptions *assumptions);

bool assumptions_contain(const Assumptions *assumptions, Literal literal);

// Starts a round, and returns the number of calls of assumptions_next() that complete it.
size_t assumptions_begin(Assumptions *assumptions);
// NO_LITERAL in place of a retracted one.
Literal assumptions_next(Assumptions *assumptions);

#endif
