// The life of the command, which pbopt and the first rank of pbopt-mpi share.
#ifndef PBOPT_CLI_COMMAND_H
#define PBOPT_CLI_COMMAND_H

#include "cli/output.h"
#include "include/pbopt.h"

// Starts the clock, and has signals interrupt the solver. NULL after a complaint.
PboptSolver *command_begin(void);
// Does what the command line says, and returns the exit status.
int command_run(PboptSolver *solver, int argc, char **argv);
void command_end(PboptSolver *solver);

#endif
