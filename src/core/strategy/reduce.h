// When learnt constraints are deleted, and by which strategy.
#ifndef PBOPT_CORE_STRATEGY_REDUCE_H
#define PBOPT_CORE_STRATEGY_REDUCE_H

#include "src/core/state.h"

void reducer_initialise(Cdcl *cdcl);
void reducer_release(Reducer *reducer);
// NULL stands for a constraint that needs no place in the arena.
void reducer_learnt(Cdcl *cdcl, const Constraint *constraint);
void reducer_inherited(Cdcl *cdcl, const Constraint *constraint);

// Goes back to the root. Returns false if the constraints turn out unsatisfiable.
bool reduce(Cdcl *cdcl);

#endif
