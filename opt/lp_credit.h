// The LP earns credit from the ticks of all the others, at the share that opt/lp/promise.h grants
// it, and spends it on turns.
#ifndef PBOPT_OPT_LP_CREDIT_H
#define PBOPT_OPT_LP_CREDIT_H

#include "opt/optimizer.h"

// After each turn of the ring and what followed it, which together took those ticks.
void run_lp_if_due(Optimizer *optimizer, uint64_t other_ticks);

#endif
