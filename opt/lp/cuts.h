// Moves rows between the pool and the solver, and runs the separators.
#ifndef PBOPT_OPT_LP_CUTS_H
#define PBOPT_OPT_LP_CUTS_H

#include "opt/lp/simplex.h"
#include "opt/optimizer.h"

// Solves until no given row of the pool is violated, or until about that tick.
SimplexStatus solve_with_rows(Optimizer *optimizer, uint64_t turn_end);

// These need an optimum, and return whether the solver got new rows.

// Takes violated cuts from the pool, and lets the others age.
bool take_pooled_cuts(Optimizer *optimizer);
// At the root: looks for new ones first.
bool separate_cuts(Optimizer *optimizer);

#endif
