// What is known of each row while a conflict shrinks.
#ifndef PBOPT_OPT_QUERIES_SUSPECTS_H
#define PBOPT_OPT_QUERIES_SUSPECTS_H

#include "src/base/vector.h"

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

#endif
