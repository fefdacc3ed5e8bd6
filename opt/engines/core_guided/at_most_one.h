// Finds groups of cost literals of which at most one can be false, and relaxes each as one core.
// Search would find the same bound only pair by pair.
#ifndef PBOPT_OPT_ENGINES_CORE_GUIDED_AT_MOST_ONE_H
#define PBOPT_OPT_ENGINES_CORE_GUIDED_AT_MOST_ONE_H

#include "opt/engines/core_guided/state.h"

// Goes on from where the last call stopped, until that tick. Returns true once all is done.
bool relax_at_most_ones(Guided *guided, uint64_t turn_end);

#endif
