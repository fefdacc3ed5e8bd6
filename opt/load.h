// Hands the model to the core.
#ifndef PBOPT_OPT_LOAD_H
#define PBOPT_OPT_LOAD_H

#include "opt/state.h"

// Returns false if a stop was requested first.
bool load_model(Optimizer *optimizer);

#endif
