// What --write does in place of solving.
#ifndef PBOPT_CLI_WRITE_H
#define PBOPT_CLI_WRITE_H

#include "cli/arguments.h"
#include "cli/output.h"

Exit write_instance(PboptSolver *solver, const Arguments *arguments);

#endif
