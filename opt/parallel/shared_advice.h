// What workers share that only guides their searches. Giving adds to the outgoing message.
#ifndef PBOPT_OPT_PARALLEL_SHARED_ADVICE_H
#define PBOPT_OPT_PARALLEL_SHARED_ADVICE_H

#include "opt/parallel/sharer.h"

// The observations behind the LP's pseudo-costs.
void give_rates(Sharer *sharer);
void take_rates(Sharer *sharer, Wire wire);

// The pool of solutions that neighbourhoods recombine.
void give_elite(Sharer *sharer);
void take_elite(Sharer *sharer, Wire wire);

#endif
