// The command line and its parser.
#ifndef PBOPT_CLI_ARGUMENTS_H
#define PBOPT_CLI_ARGUMENTS_H

#include "include/pbopt.h"

typedef enum { ACTION_SOLVE, ACTION_USAGE, ACTION_HELP, ACTION_HELP_ALL, ACTION_VERSION } Action;
typedef enum { VERBOSITY_QUIET, VERBOSITY_NORMAL, VERBOSITY_VERBOSE } Verbosity;

typedef struct {
  Action action;
  const char *path;
  const char *initial, *output, *sol, *checkpoint, *proof, *write; // NULL for none
  double timeout;                                                  // seconds; infinite for none
  char *assume, *project; // all that were given, joined; NULL for none
  const char *target;     // NULL for none
  Verbosity verbosity;
  bool explain, json, print_each, literals, exit_zero, statistics;
  bool limits_memory, lists_solutions;
  bool has_objectives, is_pareto; // several are allowed; and how they count
} Arguments;

static inline bool asks_for_listing(const Arguments *arguments) {
  return arguments->lists_solutions || arguments->is_pareto;
}

// The library's options go straight to the solver. Reports a mistake and returns false.
bool arguments_parse(Arguments *arguments, PboptSolver *solver, char **words);
// After a mistake too.
void arguments_release(Arguments *arguments);

#endif
