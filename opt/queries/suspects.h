// What is known of each statement while a conflict shrinks. Its rows stay or go together, so the
// first stands for all, and the others count as dropped.
#ifndef PBOPT_OPT_QUERIES_SUSPECTS_H
#define PBOPT_OPT_QUERIES_SUSPECTS_H

#include "src/model/point.h"
#include "src/model/statements.h"

#include <stdint.h>

typedef enum {
  ROW_DROPPED,
  ROW_OPEN,
  ROW_TRIED,  // left out of the present trial
  ROW_UNSURE, // its trial was refused or too slow
  ROW_NEEDED  // the others have a solution
} Verdict;

typedef struct {
  VECTOR(size_t) rows;      // those that are not dropped, ascending; they cannot all hold
  VECTOR(uint8_t) verdicts; // by row of the model
} Suspects;

static inline bool suspect_holds(const Model *model, size_t first, const Rational *values) {
  for (size_t row = first, end = model_statement_end(model, first); row < end; row++)
    if (!point_row_holds(model, row, values))
      return false;
  return true;
}

#endif
