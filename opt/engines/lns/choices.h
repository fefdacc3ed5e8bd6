// The exactly-one rows, each of which stands for a choice that the modeller had in mind.
#ifndef PBOPT_OPT_ENGINES_LNS_CHOICES_H
#define PBOPT_OPT_ENGINES_LNS_CHOICES_H

#include "opt/problem/primal/matrix.h"

// The rows that are their clauses, in the order of the input.
typedef VECTOR(uint32_t) Choices;

// Where there are enough among variables as they stand, it leaves out those with a negation, such
// as a sum that defines a variable.
void choices_find(Choices *choices, const Matrix *matrix);
// The place of the true literal in a choice's row; its last if there is none.
uint32_t choice_made(const Matrix *matrix, uint32_t row, const bool *values);

#endif
