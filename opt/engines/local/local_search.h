// Local search: a portfolio of walkers, and how it follows and feeds the other engines.
#ifndef PBOPT_OPT_ENGINES_LOCAL_LOCAL_SEARCH_H
#define PBOPT_OPT_ENGINES_LOCAL_LOCAL_SEARCH_H

#include "opt/problem/engine.h"

extern const Engine local_search_engine;

#endif
