// The constraints that workers share: units, short learnt ones, cores and cuts.
#ifndef PBOPT_OPT_PARALLEL_SHARED_CONSTRAINTS_H
#define PBOPT_OPT_PARALLEL_SHARED_CONSTRAINTS_H

#include "opt/parallel/sharer.h"

// Adds to the outgoing message.
void give_constraints(Sharer *sharer);

void take_units(Sharer *sharer, Wire wire);
// These three leave out what this worker has lately given or taken.
void take_constraints(Sharer *sharer, Wire wire);
void take_cores(Sharer *sharer, Wire wire);
void take_cuts(Sharer *sharer, Wire wire);

#endif
