// The literals by which the tree branches on an integer.
#ifndef PBOPT_OPT_ENGINES_LP_TREE_THRESHOLDS_H
#define PBOPT_OPT_ENGINES_LP_TREE_THRESHOLDS_H

#include "opt/engines/lp/relaxation/state.h"

// For the literal of a fractional column: the CDCL core's literal that rounds it up. Making a new
// one takes the CDCL core back to the root. When there are too many, or it may not be one, it is a
// free bit instead, or NO_LITERAL.
Literal rounding_literal(Lp *lp, Literal literal, bool may_be_threshold);
// Has the CDCL core remember what the thresholds are in the incumbent.
void remember_thresholds(Lp *lp);

#endif
