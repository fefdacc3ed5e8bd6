// Conflict analysis.
#ifndef PBOPT_CORE_ANALYZE_ANALYZE_H
#define PBOPT_CORE_ANALYZE_ANALYZE_H

#include "src/core/state.h"

// Learns from cdcl->conflict and backjumps, or finds that the assumptions or the constraints fail.
CdclResult analyze(Cdcl *cdcl);

// The same for a violated row in cdcl->reason.
CdclResult analyze_loaded(Cdcl *cdcl);

// For an assumption that is false: leaves the reason in cdcl->row.
CdclResult analyze_false_assumption(Cdcl *cdcl, Literal assumption);

#endif
