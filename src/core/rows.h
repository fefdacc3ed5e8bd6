// Reads the core's constraints back, for engines that keep a form of their own.
#ifndef PBOPT_CORE_ROWS_H
#define PBOPT_CORE_ROWS_H

#include "src/core/cdcl.h"

// Binary clauses do not say whether they were learnt, so they all count as given. Constraints with
// a handle belong to a search, and are neither.
typedef enum { ROWS_GIVEN, ROWS_LEARNT } RowKind;

// Set the first three fields and zero the rest. The core must not change while it is in use.
typedef struct {
  RowKind kind;
  uint32_t variables; // rows with a later variable are passed over
  bool omits_ids;     // for a reader that derives nothing from the rows
  size_t next, watch;
  Literal literal;
} RowCursor;

// Replaces the row by the next that the root does not satisfy, saturated and without fixed
// literals. Its id in the proof stays the core's. False after the last.
bool cdcl_next_row(Cdcl *cdcl, RowCursor *cursor, Inequality *row);

#endif
