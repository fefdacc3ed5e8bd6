// What the passes share that rewrite a row by what one literal implies.
#ifndef PBOPT_SIMPLIFY_PROBED_H
#define PBOPT_SIMPLIFY_PROBED_H

#include "src/simplify/formula.h"

// Puts the literal and what it implies into the members and the notes. False, and nothing is noted,
// if it implies nothing.
bool note_implied(Formula *formula, Literal probed);
void clear_implied(Formula *formula);
// The row and the negated draft must add up to the probed literal, which then violates the latter.
void replace_by_probed_draft(Formula *formula, FormulaRow *row);

#endif
