// Breaks the symmetries of the question, once: of all solutions that a symmetry maps to each other,
// the CDCL core keeps the first in one lexicographic order. A try that is cut short and breaks
// nothing is repeated with a larger budget.
//
// Symmetries are those of the model as written, with the assumptions and the units of dominance.
// All that the CDCL core holds follows from these and the bound, which they preserve, so breaking
// may come late. Elimination only drops constraints. Under a proof, a late try starts the search
// afresh; see opt/schedule/afresh.h.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_SYMMETRY_H
#define PBOPT_OPT_ENGINES_SYMMETRY_SYMMETRY_H

#include "opt/problem/engine.h"

extern const Engine symmetry_engine;

#endif
