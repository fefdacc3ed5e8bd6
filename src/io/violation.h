// Says in words what values, whole or partial, violate.
#ifndef PBOPT_IO_VIOLATION_H
#define PBOPT_IO_VIOLATION_H

#include "src/io/message.h"

typedef struct {
  char text[sizeof(Excerpt) + sizeof "the constraint  on line 18446744073709551615"];
} Violation;

// As in "the constraint 'budget' on line 3", or empty if no one row or limit is to blame. The
// values are as in src/model/partial.h.
Violation violation_of(const Model *model, const int8_t *values);

#endif
