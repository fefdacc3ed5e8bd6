// Shortens a learnt clause by replacing the literals of a level with one that implies them all
// (Fleury and Biere, "Efficient All-UIP Learned Clause Minimization", 2021).
#ifndef PBOPT_CORE_ANALYZE_SHRINK_H
#define PBOPT_CORE_ANALYZE_SHRINK_H

#include "src/core/state.h"

// Minimises and shrinks cdcl->clause, whose literals are false at earlier levels and marked as
// seen. Leaves them by ascending level.
void shrink_clause(Cdcl *cdcl);

#endif
