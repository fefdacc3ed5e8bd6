// Checkers of conflict analysis; see fault.h.
#ifndef PBOPT_CORE_ANALYZE_CHECK_H
#define PBOPT_CORE_ANALYZE_CHECK_H

#include "src/core/fault.h"
#include "src/core/state.h"

// Between its steps: that the cut is saturated and violated, and has kept its sums right.
const char *cut_fault(const Cdcl *cdcl);
// Outside it: that the marks and the cut were left empty.
const char *scratch_fault(const Cdcl *cdcl);

#endif
