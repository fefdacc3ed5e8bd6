// Solves independent parts of the problem one at a time, and adds up their bounds.
//
// It assumes that one component costs less than it does in the incumbent. The others keep their
// values, as decisions follow that solution, so conflicts stay in the one. A solution is a better
// incumbent, and a failure is the component's bound. Nothing rests on the parts being independent,
// except the speed.
#ifndef PBOPT_OPT_ENGINES_COMPONENTS_COMPONENTS_H
#define PBOPT_OPT_ENGINES_COMPONENTS_COMPONENTS_H

#include "opt/problem/engine.h"

extern const Engine components_engine;

#endif
