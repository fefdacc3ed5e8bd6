// Spells a row that the written model gained after its translation.
#ifndef PBOPT_MODEL_TRANSLATE_LATE_ROWS_H
#define PBOPT_MODEL_TRANSLATE_LATE_ROWS_H

#include "src/model/translate/spelling.h"

// Whether it is hard, has no condition, and has only variables that have kept all their values.
bool late_row_fits(const Program *program, size_t index);
// For one that does. Running out of memory leaves the 0/1 model's rows as they were, and the call
// may be repeated.
void spell_late_row(Spelling *spelling, const Program *program, size_t index);

#endif
