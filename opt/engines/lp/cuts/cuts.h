// Moves cuts from the pool to the solver, and runs the separators.
#ifndef PBOPT_OPT_ENGINES_LP_CUTS_CUTS_H
#define PBOPT_OPT_ENGINES_LP_CUTS_CUTS_H

#include "opt/engines/lp/cuts/separators.h"

// These need an optimum, and return whether the solver got new rows.

// Takes violated cuts from the pool, and lets the others age.
bool take_pooled_cuts(Separation *separation);
// At the root: looks for new ones first.
bool separate_cuts(Separation *separation);
// For a first-order solver, whose steps cost only the entries: all violated cuts of the sparse
// kinds that that many ticks find.
bool separate_sparse_cuts(Separation *separation, uint64_t ticks);
// Like the root's, below it, with the separators that need no probing.
bool separate_at_node(Separation *separation);

// After an optimum at the root: hands the other workers, if any, the new cuts that bind.
void share_binding_cuts(Lp *lp);

#endif
