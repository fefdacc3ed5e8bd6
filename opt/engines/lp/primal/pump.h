// The feasibility pump (Fischetti, Glover and Lodi, 2005), for a first solution. It alternates
// between the point of the relaxation that is nearest to a rounding, and a rounding of that point
// with propagation. Local search and neighbourhoods repair the roundings that come close.
#ifndef PBOPT_OPT_ENGINES_LP_PRIMAL_PUMP_H
#define PBOPT_OPT_ENGINES_LP_PRIMAL_PUMP_H

#include "opt/problem/engine.h"

extern const Engine pump_engine;

#endif
