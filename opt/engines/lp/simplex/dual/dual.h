// pbopt's own solver behind the interface of simplex.h.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_DUAL_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_DUAL_H

#include "opt/engines/lp/simplex/simplex.h"
#include "src/base/stop.h"

// Sifting leaves at least `sifted_columns` priced.
Simplex dual_simplex_new(int columns, const double *costs, uint32_t sifted_columns, Stop *stop);
// The next solve goes on from the present basis.
void dual_simplex_set_costs(Simplex simplex, const double *costs);

#endif
