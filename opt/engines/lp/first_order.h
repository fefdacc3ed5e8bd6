// The first-order engine: a rough optimum of the linear relaxation for a bound, and a search of the
// faces near it for solutions.
#ifndef PBOPT_OPT_ENGINES_LP_FIRST_ORDER_H
#define PBOPT_OPT_ENGINES_LP_FIRST_ORDER_H

#include "opt/problem/engine.h"

extern const Engine first_order_engine;

#endif
