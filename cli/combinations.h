// Refuses options that make no sense together, before the instance is read.
#ifndef PBOPT_CLI_COMBINATIONS_H
#define PBOPT_CLI_COMBINATIONS_H

#include "cli/arguments.h"

// Reports the first clash and returns false. `has_other_ranks` is for pbopt-mpi.
bool options_combine(const Arguments *arguments, bool has_other_ranks);

#endif
