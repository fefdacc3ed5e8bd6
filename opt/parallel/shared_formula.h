// Presolve for all. After each round, and after it has broken symmetries, the first worker gives
// its constraints, and the others take them in place of theirs. So all have the same variables.
#ifndef PBOPT_OPT_PARALLEL_SHARED_FORMULA_H
#define PBOPT_OPT_PARALLEL_SHARED_FORMULA_H

#include "opt/parallel/sharer.h"

// For ReductionSubscriber.
void note_leaders(void *state, const ReductionEvent *event);
// Whether the first round is over, or is taking too long to wait for.
bool is_presolve_settled(const Context *context);

// Adds to the outgoing message.
void give_formula(Sharer *sharer);
// The units must have been taken.
void take_formula(Sharer *sharer, Wire wire);
// Adds the rows that a stop has held back. False if some are still left, and no search may follow.
bool complete_formula(Sharer *sharer);

#endif
