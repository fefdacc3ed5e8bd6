// Any reason, seen as a clause.
#ifndef PBOPT_CORE_ANALYZE_EXPLAIN_H
#define PBOPT_CORE_ANALYZE_EXPLAIN_H

#include "src/core/state.h"

// Pushes onto cdcl->explanation the false literals for which the constraint implied the literal,
// or for which it is violated if the literal is NO_LITERAL. Those with one of the `known` marks
// may be left out.
void explain(Cdcl *cdcl, const Constraint *constraint, Literal implied, uint8_t known);

// The same for the reason of a true literal, in any form. Returns false if that is not cheap.
bool explain_briefly(Cdcl *cdcl, Literal implied);

// Whether a false literal is false whenever the other literals marked as seen are. The levels of
// those must carry `level_mark`.
bool is_redundant(Cdcl *cdcl, Literal literal, uint64_t level_mark);
// Whether it is that or seen itself. The answer is remembered in the marks.
bool is_covered(Cdcl *cdcl, Literal literal, uint64_t level_mark);

#endif
