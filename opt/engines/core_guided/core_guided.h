// Core-guided search: assumes that nothing costs, and turns each refutation into a higher bound.
#ifndef PBOPT_OPT_ENGINES_CORE_GUIDED_CORE_GUIDED_H
#define PBOPT_OPT_ENGINES_CORE_GUIDED_CORE_GUIDED_H

#include "opt/problem/engine.h"

extern const Engine core_guided_engine;

#endif
