// Finds a constraint of the input by its content. A symmetry turns each into another, so the goals
// of 'dom' are looked up here first.
#ifndef PBOPT_CHECK_INPUT_TABLE_H
#define PBOPT_CHECK_INPUT_TABLE_H

#include "check/checker.h"

// Whether a live one equals the constraint. The first call builds the table.
bool input_table_has(Checker *checker, const Constraint *constraint);

#endif
