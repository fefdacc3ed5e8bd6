// Conflict analysis.
#ifndef PBOPT_CORE_ANALYZE_H
#define PBOPT_CORE_ANALYZE_H

#include "src/core/state.h"

// Learns from core->conflict and backjumps, or finds that the assumptions or the constraints fail.
CoreResult analyze(Core *core);

// The same for a violated row in core->reason.
CoreResult analyze_loaded(Core *core);

// For an assumption that is false: leaves the reason in core->row.
CoreResult analyze_false_assumption(Core *core, Literal assumption);

#endif
