// A thread that gives the answer and ends the process when the search is slow to stop. Some steps
// cannot look for a stop, Clp's start above all, and their length grows with the instance.
#ifndef PBOPT_CLI_BACKSTOP_H
#define PBOPT_CLI_BACKSTOP_H

#include "include/pbopt.h"

// Prints the solver's answer, and returns the exit status.
typedef int Answering(void *state);

// Where the system refuses a thread, the answer waits for the search.
void backstop_start(PboptSolver *solver, Answering *answer, void *state);
// After the solve.
void backstop_cancel(void);

#endif
