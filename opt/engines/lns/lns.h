// Large neighbourhood search: keeps part of the incumbent, and gives the rest to a small optimizer
// of its own, so that nothing learnt under that restriction burdens the main CDCL core.
#ifndef PBOPT_OPT_ENGINES_LNS_LNS_H
#define PBOPT_OPT_ENGINES_LNS_LNS_H

#include "opt/problem/engine.h"

extern const Engine lns_engine;

#endif
