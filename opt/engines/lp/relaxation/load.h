// Copies the CDCL core's rows into a relaxation, and gives the copy up.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_LOAD_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_LOAD_H

#include "opt/engines/lp/relaxation/state.h"

uint64_t loading_ticks(const Context *context);
// At a settled root. False if there is no room or nothing to solve, or if a stop came first.
bool lp_load(Lp *lp);
// Like lp_release(), but the CDCL core and the proof hear of it.
void lp_unload(Lp *lp);

#endif
