// The constraints that workers trade: short learnt ones, and those that break symmetries.
#ifndef PBOPT_OPT_PARALLEL_SHARED_CONSTRAINTS_H
#define PBOPT_OPT_PARALLEL_SHARED_CONSTRAINTS_H

#include "opt/optimizer.h"
#include "opt/parallel/wire.h"

// These two add to the outgoing news.
void give_constraints(Optimizer *optimizer);
// Variables beyond the encoding's must be consecutive over all these clauses, and first occur in
// order. Does nothing without an exchange.
void give_leader_clause(Optimizer *optimizer, Literals clause);

// Both leave out constraints on a variable that this core has eliminated.
void take_constraints(Optimizer *optimizer, Wire wire);
void take_leaders(Optimizer *optimizer, Wire wire);

#endif
