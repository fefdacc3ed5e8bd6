// Settles what `auto` means at the moment for bumping and restarts, by the levels (lbd-f) of what
// the search learns.
#ifndef PBOPT_CORE_STRATEGY_ADAPT_H
#define PBOPT_CORE_STRATEGY_ADAPT_H

#include "src/core/state.h"

// Sets the strategy in force.
void adapt_to_focus(Cdcl *cdcl);
// The constraint has implied the literal; NULL is a unit or a binary clause.
void adapt_learnt(Cdcl *cdcl, const Constraint *constraint, Literal implied);
// For the automatic restarts of a focused phase.
bool adapt_levels_rise(const Cdcl *cdcl);
void adapt_at_restart(Cdcl *cdcl);

#endif
