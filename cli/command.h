// The life of the command, which pbopt and the first rank of pbopt-mpi share.
#ifndef PBOPT_CLI_COMMAND_H
#define PBOPT_CLI_COMMAND_H

#include "cli/output.h"
#include "include/pbopt.h"

// Ends the process from any thread, without waiting for the search.
typedef void Leave(int status);

// Starts the clock, and has signals interrupt the solver. NULL after a complaint.
PboptSolver *command_begin(void);
// For pbopt-mpi, whose ranks can share only the search for one best solution.
void command_note_other_ranks(void);
// Does what the command line says. Returns the exit status, or passes it to `leave`.
int command_run(PboptSolver *solver, int argc, char **argv, Leave *leave);
void command_end(PboptSolver *solver);

#endif
