// Breaks the symmetries of the question, once: of all solutions that a symmetry maps to each other,
// the core keeps the first in one lexicographic order.
//
// Symmetries are those of the model as written. What the core has learnt follows from the model and
// the bound, which they preserve, so breaking may come late. It may not come after any other step
// that loses solutions.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_SYMMETRY_H
#define PBOPT_OPT_ENGINES_SYMMETRY_SYMMETRY_H

#include "opt/problem/engine.h"

extern const Engine symmetry_engine;

// Whether the option is on, in a build with nauty.
bool symmetry_is_on(const Settings *settings);

#endif
