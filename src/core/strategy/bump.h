// Which variables a conflict makes more urgent (EVSIDS).
#ifndef PBOPT_CORE_STRATEGY_BUMP_H
#define PBOPT_CORE_STRATEGY_BUMP_H

#include "src/core/state.h"

void bumper_release(Bumper *bumper);

// At a meeting: for the reason of a true literal, or else for a conflict.
void bump_met(Cdcl *cdcl, const Row *row, Literal implied);
// At the end of clause learning: the variables in cdcl->marked.
void bump_marked(Cdcl *cdcl);
// At the end of cutting planes: from the cut, which still has a term for every variable it met.
void bump_cut(Cdcl *cdcl);
// Once a conflict.
void bump_decay(Cdcl *cdcl);

// Raises each variable by the degrees of its clauses and cardinality constraints.
void bump_by_degrees(Cdcl *cdcl);

#endif
