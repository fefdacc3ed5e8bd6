// When the search starts over, and how much of the trail it keeps.
#ifndef PBOPT_CORE_STRATEGY_RESTART_H
#define PBOPT_CORE_STRATEGY_RESTART_H

#include "src/core/state.h"

void restarter_initialise(Restarter *restarter);
void restarter_release(Restarter *restarter);
// The constraint has implied the literal; NULL is a unit or a binary clause.
void restarter_learnt(Cdcl *cdcl, const Constraint *constraint, Literal implied);

bool restart_due(const Cdcl *cdcl);
void restart(Cdcl *cdcl);

#endif
