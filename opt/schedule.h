// Shares the ticks between linear and core-guided search.
#ifndef PBOPT_OPT_SCHEDULE_H
#define PBOPT_OPT_SCHEDULE_H

#include "opt/state.h"

// Runs the searches of the chosen mode until the optimisation is finished or must stop.
void schedule(Optimizer *optimizer);

#endif
