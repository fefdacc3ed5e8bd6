// Reads an instance, solves it, and prints the answer.
#ifndef PBOPT_CLI_SOLVE_H
#define PBOPT_CLI_SOLVE_H

#include "cli/arguments.h"
#include "cli/command.h"

// Once in a process. Returns the exit status, or passes it to `leave`.
int solve_instance(PboptSolver *solver, const Arguments *arguments, Leave *leave);

#endif
