// The life of the command, which pbopt and the first rank of pbopt-mpi share.
#ifndef PBOPT_CLI_COMMAND_H
#define PBOPT_CLI_COMMAND_H

#include "cli/output.h"
#include "include/pbopt.h"

// Whether the command may end the process, rather than wait for a search that is slow to stop.
typedef enum { ENDING_MAY_EXIT, ENDING_MUST_RETURN } Ending;

// Starts the clock, and has signals interrupt the solver. NULL after a complaint.
PboptSolver *command_begin(void);
// Does what the command line says, and returns the exit status.
int command_run(PboptSolver *solver, int argc, char **argv, Ending ending);
void command_end(PboptSolver *solver);

#endif
