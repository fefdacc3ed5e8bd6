// Finds the constraints that hold a variable. The index is only built as far as it is asked for,
// and leaves out the input's variables until one of those is.
#ifndef PBOPT_CHECK_OCCURRENCES_H
#define PBOPT_CHECK_OCCURRENCES_H

#include "check/database.h"

typedef struct {
  Variable first_variable; // that is indexed
  Id newest;               // that is indexed
  Lists lists;             // by variable, from the first
} Occurrences;

// By ascending id, each with its literal as the detail, and perhaps with deleted ones. Valid until
// the next call.
List *occurrences_of(Occurrences *occurrences, const Database *database, Variable variable);

#endif
