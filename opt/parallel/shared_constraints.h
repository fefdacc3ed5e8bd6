// The constraints that workers share: short learnt ones, and those that break symmetries.
#ifndef PBOPT_OPT_PARALLEL_SHARED_CONSTRAINTS_H
#define PBOPT_OPT_PARALLEL_SHARED_CONSTRAINTS_H

#include "opt/parallel/sharer.h"

// These two add to the outgoing message.
void give_constraints(Sharer *sharer);
// Variables beyond the encoding's must be consecutive over all these clauses, and first occur in
// order. Does nothing without an exchange.
void give_leader_clause(Sharer *sharer, Literals clause);

// Both leave out constraints on a variable that this CDCL core has eliminated.
void take_constraints(Sharer *sharer, Wire wire);
void take_leaders(Sharer *sharer, Wire wire);

#endif
