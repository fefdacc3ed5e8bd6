// A good first solution, from passes over the model that together cost about as much as reading it.
// Loading the core takes several times as long, so the opening goes first where it can.
#ifndef PBOPT_OPT_OPENING_H
#define PBOPT_OPT_OPENING_H

#include "opt/optimizer.h"

// For an optimizer's first question, unless its part is to help another.
bool opening_is_due(const Optimizer *optimizer);
// The core need not be loaded. Leaves nothing behind but the incumbent.
void opening_run(Optimizer *optimizer);

#endif
