// Plain clause learning, which needs no arithmetic.
#ifndef PBOPT_CORE_ANALYZE_FIRST_UIP_H
#define PBOPT_CORE_ANALYZE_FIRST_UIP_H

#include "src/core/state.h"

// Resolves cdcl->conflict to the first unique implication point, learns the clause, backjumps and
// returns true. If it meets a reason that deserves cutting planes it returns false instead, with
// the clause so far in cdcl->clause and the trail handled down to `*position`.
bool first_uip(Cdcl *cdcl, size_t *position);

#endif
