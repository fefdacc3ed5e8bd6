// Reduces a pseudo-Boolean core to a cardinality core.
#ifndef PBOPT_OPT_ENGINES_CORE_GUIDED_CARDINALITY_H
#define PBOPT_OPT_ENGINES_CORE_GUIDED_CARDINALITY_H

#include "opt/problem/reformulation.h"

// The row's literals are all cost literals. Among the cardinality constraints that it implies,
// looks for the one that raises the bound most. Reorders the row.
void reduce_to_cardinality(const Objective *objective, Row *row, CardinalityCore *result);

#endif
