// Breaks the symmetries of the question, once: of all solutions that a symmetry maps to each other,
// the core keeps the first in one lexicographic order.
//
// Symmetries are those of the model as written. What the core has learnt follows from the model and
// the bound, which they preserve, so breaking may come late. It may not come after any other step
// that loses solutions.
#ifndef PBOPT_OPT_SYMMETRY_SYMMETRY_H
#define PBOPT_OPT_SYMMETRY_SYMMETRY_H

#include "opt/optimizer.h"
#include "opt/symmetry/graph.h"
#include "opt/symmetry/group.h"

typedef struct {
  bool is_settled;
  Graph graph;
  Group group;
  Forest orbits;  // of literals
  Vertices ranks; // by variable: its place in the order
  Keys keys;
  VECTOR(Literal) images; // by variable, of one generator
  VECTOR(bool) is_led;    // by literal: a clause says that it implies its leader
} Symmetry;

void symmetry_release(Symmetry *symmetry);

// Whether the option is on, in a build with nauty.
bool symmetry_is_on(const Settings *settings);
// Breaks them if the search has spent enough to pay for it.
void symmetry_break_if_due(Optimizer *optimizer);
// Now or never; for a step that loses solutions to call first. The question must not be assuming.
void symmetry_settle(Optimizer *optimizer);

#endif
