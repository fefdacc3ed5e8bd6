// Short searches beside the main one, which make a core smaller or a counter's bound higher.
#ifndef PBOPT_OPT_ENGINES_CORE_GUIDED_TRIALS_H
#define PBOPT_OPT_ENGINES_CORE_GUIDED_TRIALS_H

#include "opt/engines/core_guided/state.h"

// Leaves only the core's condition in guided->trial.
void begin_trial(Guided *guided, const CardinalityCore *core);
// Whether the assumptions of guided->trial fail, as far as the trials' share of the ticks shows.
bool trial_fails(Guided *guided);
// Turns the CDCL core's last failure into guided->core.
void extract_core(Guided *guided);

#endif
