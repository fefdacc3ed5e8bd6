// Reads a linear constraint of any width as a reason or a conflict.
#ifndef PBOPT_CORE_ANALYZE_LINEAR_REASON_H
#define PBOPT_CORE_ANALYZE_LINEAR_REASON_H

#include "src/core/state.h"

// Pushes false literals onto cdcl->explanation that suffice to imply the literal, or to violate
// the constraint if it is NO_LITERAL. Those with one of the `known` marks count first, and are left
// out.
void linear_explain(Cdcl *cdcl, const Constraint *constraint, Literal implied, uint8_t known);

// Copies the constraint, saturated and without fixed literals, if its degree is within the limit.
bool linear_to_row(const Cdcl *cdcl, const Constraint *constraint, int64_t limit, Row *row);

#endif
