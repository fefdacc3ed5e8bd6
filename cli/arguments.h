// The command line: its parser and its help.
#ifndef PBOPT_CLI_ARGUMENTS_H
#define PBOPT_CLI_ARGUMENTS_H

#include "include/pbopt.h"

typedef enum { ACTION_SOLVE, ACTION_HELP, ACTION_HELP_ALL, ACTION_VERSION } Action;
typedef enum { VERBOSITY_QUIET, VERBOSITY_NORMAL, VERBOSITY_VERBOSE } Verbosity;

typedef struct {
  Action action;
  const char *path;
  double timeout; // seconds; infinite for none
  Verbosity verbosity;
  bool statistics;
} Arguments;

// The library's options go straight to the solver. Reports a mistake and returns false.
bool arguments_parse(Arguments *arguments, PboptSolver *solver, char **words);
void arguments_print_help(bool with_strategies);

#endif
