// The saved, the preferred and the remembered phases.
#ifndef PBOPT_CORE_STRATEGY_PHASES_H
#define PBOPT_CORE_STRATEGY_PHASES_H

#include "src/core/state.h"

// After the focus or the remembered solution has changed.
void update_phase_saving(Cdcl *cdcl);
// Goes back to the root, and leaves the saved phases as they were.
void retract_probe(Cdcl *cdcl);

#endif
