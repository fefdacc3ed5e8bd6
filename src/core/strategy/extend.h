// Local extended resolution: names `first | second` by a new variable when two successive learnt
// clauses suggest it, and uses that name in later ones.
#ifndef PBOPT_CORE_STRATEGY_EXTEND_H
#define PBOPT_CORE_STRATEGY_EXTEND_H

#include "src/core/state.h"

void extender_release(Extender *extender);

// These two follow the backjump, with the false literals of the learnt clause in cdcl->clause.
// Returns whether it changed them or the asserted literal.
bool extender_substitute(Cdcl *cdcl, Literal *asserted);
// May make a definition due.
void extender_compare(Cdcl *cdcl, Literal asserted);

// With nothing left to propagate.
void extender_define(Cdcl *cdcl);

// Appends it, and enters it in its chain.
void extender_record(Extender *extender, Extension extension);

#endif
