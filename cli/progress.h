// The state of the search in words, for c lines and for the status line.
#ifndef PBOPT_CLI_PROGRESS_H
#define PBOPT_CLI_PROGRESS_H

#include "cli/sink.h"
#include "include/pbopt.h"

void progress_print(Sink *sink, const PboptSolver *solver);
void progress_show(const PboptSolver *solver);

#endif
