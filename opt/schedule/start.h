// Starts a search from values that the user gave.
#ifndef PBOPT_OPT_SCHEDULE_START_H
#define PBOPT_OPT_SCHEDULE_START_H

#include "opt/schedule/state.h"

// Uses them up.
void start_from_given_values(Optimizer *optimizer);

// Initial values for all variables need no CDCL core. The second uses them up if they hold.
bool start_has_whole_values(const Optimizer *optimizer);
bool start_before_loading(Optimizer *optimizer);

#endif
