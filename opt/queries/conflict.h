// Shrinks a set of statements that cannot all hold to a minimal one, by deletion.
#ifndef PBOPT_OPT_QUERIES_CONFLICT_H
#define PBOPT_OPT_QUERIES_CONFLICT_H

#include "opt/queries/rotation.h"
#include "opt/queries/trial.h"

// The caller zeroes and releases it.
typedef struct {
  Suspects suspects; // the caller gives their rows; at QUERY_SHRUNK they are fewer
  bool is_minimal;
  bool is_worth_a_pass; // the unsure rows may fare better, with fewer others or more ticks
  Bench bench;
  Rotation rotation;
} ConflictSearch;

void conflict_release(ConflictSearch *search);

// Whether the row can be part of a conflict: it is hard, or counts towards the top cost.
bool row_may_conflict(const Model *model, size_t row);
// The ticks are those that refuting the whole model took. It is never refused: a row stays if the
// others have no translation, and the conflict is then not known to be minimal.
QueryResult conflict_shrink(ConflictSearch *search, Query *query, uint64_t refuting_ticks);

#endif
