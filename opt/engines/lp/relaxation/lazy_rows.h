// Brings the pool's rows into the solver once the point violates them.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_LAZY_ROWS_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_LAZY_ROWS_H

#include "opt/engines/lp/relaxation/state.h"

// One factorisation cannot be interrupted, so the solver is kept to this many rows.
enum { MOST_SOLVER_ROWS = 40000 };

// Of those rows of the pool, leaves the violated ones outside the solver in lp->keys, the deepest
// first.
void find_violated(Lp *lp, size_t begin, size_t end);
// Solves until no given row of the pool is violated, or until about that tick.
SimplexStatus solve_with_rows(Lp *lp, uint64_t turn_end);

#endif
