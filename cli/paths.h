// Refuses a command line that gives one file two roles, before anything is read or written.
#ifndef PBOPT_CLI_PATHS_H
#define PBOPT_CLI_PATHS_H

#include "cli/arguments.h"

// Only --initial and --output may be one file. Reports a clash and returns false.
bool paths_are_apart(const Arguments *arguments);
// For a file that is to be written.
bool is_standard_output(const char *path);

#endif
