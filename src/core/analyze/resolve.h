// The steps of cutting-planes analysis that take a constraint into the cut.
#ifndef PBOPT_CORE_ANALYZE_RESOLVE_H
#define PBOPT_CORE_ANALYZE_RESOLVE_H

#include "src/core/state.h"

// Starts the cut as a violated constraint, or as cdcl->clause, whose literals are false.
void cut_start(Cdcl *cdcl, Conflict conflict);
void cut_start_clause(Cdcl *cdcl);

// Walks down the trail from `*position` to the next literal that the cut has pending, and cancels
// it against its reason, so that the cut stays violated.
void resolve_next(Cdcl *cdcl, size_t *position);

#endif
