// What --explain found, as statements of the file.
#ifndef PBOPT_CLI_EXPLANATION_H
#define PBOPT_CLI_EXPLANATION_H

#include "cli/sink.h"
#include "include/pbopt.h"

typedef struct {
  uint64_t line;
  const char *label;  // NULL for none
  const char *weight; // NULL in a conflict
} Statement;

typedef void StatementPrinter(Sink *sink, const PboptSolver *solver, bool first,
                              Statement statement);

// False if the run was stopped before it knew one. A conflict may be empty.
bool explanation_has_conflict(const PboptSolver *solver);
// In statements.
size_t explanation_conflict_size(const PboptSolver *solver);
void explanation_print_conflict(Sink *sink, PboptSolver *solver, StatementPrinter *print);
void explanation_print_violated(Sink *sink, PboptSolver *solver, StatementPrinter *print);
// Whichever the answer calls for, as c lines.
void explanation_print_comments(Sink *sink, PboptSolver *solver);

#endif
