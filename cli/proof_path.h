// Opens the file of --proof, unless that would overwrite something that the run needs.
#ifndef PBOPT_CLI_PROOF_PATH_H
#define PBOPT_CLI_PROOF_PATH_H

#include "cli/arguments.h"

// Reports a failure and returns false.
bool proof_path_open(PboptSolver *solver, const Arguments *arguments);

#endif
