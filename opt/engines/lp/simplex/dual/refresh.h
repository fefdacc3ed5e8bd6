// Computes the vertex of the present basis and bounds anew.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_REFRESH_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_REFRESH_H

#include "opt/engines/lp/simplex/dual/state.h"

// Makes the factors first if there are none. False if a stop came before those.
bool dual_refresh(Dual *dual);

#endif
