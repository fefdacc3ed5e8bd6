// Local extended resolution: names `first | second` by a new variable when two successive learnt
// clauses suggest it, and uses that name in later ones.
#ifndef PBOPT_STRATEGY_EXTEND_H
#define PBOPT_STRATEGY_EXTEND_H

#include "src/base/literal.h"
#include "src/base/vector.h"

typedef struct Cdcl Cdcl;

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

void extender_release(Extender *extender);

// These two follow the backjump, with the false literals of the learnt clause in core->clause.
// Returns whether it changed them or the asserted literal.
bool extender_substitute(Cdcl *cdcl, Literal *asserted);
// May make a definition due.
void extender_compare(Cdcl *cdcl, Literal asserted);

// With nothing left to propagate.
void extender_define(Cdcl *cdcl);

// Appends it, and enters it in its chain.
void extender_record(Extender *extender, Extension extension);

#endif
