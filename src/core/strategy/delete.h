// Which learnt constraints a reduction deletes: of the clauses, or of the other forms.
#ifndef PBOPT_CORE_STRATEGY_DELETE_H
#define PBOPT_CORE_STRATEGY_DELETE_H

#include "src/core/state.h"

// By tiers of quality and by use. `round` is the number of conflicts since the last such deletion.
void delete_idle(Cdcl *cdcl, bool clauses, uint64_t round);
// By the chosen measure, then by activity.
void delete_worse_half(Cdcl *cdcl, bool clauses);
// For want of memory: the worse half of the words, whatever the strategy would keep.
void delete_bulkier_half(Cdcl *cdcl);

#endif
