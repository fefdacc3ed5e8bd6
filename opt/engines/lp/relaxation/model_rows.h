// Loads the integers, and the rows that have them. Those come from the model, as the CDCL core
// saturates and rewrites its rows, and so does not keep the bits of an integer in proportion.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_MODEL_ROWS_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_MODEL_ROWS_H

#include "opt/engines/lp/relaxation/integers.h"

// Takes the groups that the LP has room for. The others are left to their bits.
void load_integers(Lp *lp);
// Into the pool.
void load_integer_rows(Lp *lp);
// In a row of the CDCL core's literals that has multiples of the groups, puts integers for bits.
void gather_bits(const LpIntegers *integers, Row *row);
// At a settled root: takes the hard rows that the model has gained since the load. Returns whether
// the solver lacks a column for them.
bool load_late_rows(Lp *lp);

#endif
