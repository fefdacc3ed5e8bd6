// Shortens the best learnt clauses by propagation.
#ifndef PBOPT_OPT_ENGINES_VIVIFICATION_VIVIFICATION_H
#define PBOPT_OPT_ENGINES_VIVIFICATION_VIVIFICATION_H

#include "opt/problem/engine.h"

extern const Engine vivification_engine;

#endif
