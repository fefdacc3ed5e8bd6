// A thread that gives the answer when the search is slow to stop, or has aborted. Some steps cannot
// look for a stop, Clp's start above all, and their length grows with the instance.
#ifndef PBOPT_CLI_BACKSTOP_H
#define PBOPT_CLI_BACKSTOP_H

#include "include/pbopt.h"

// Called while the solver's answer stands still. It returns only if the search is to go on to its
// end, which one that has aborted cannot.
typedef void Answering(void);

// Where the system refuses a thread, the answer waits for the search.
void backstop_start(PboptSolver *solver, Answering *answer);
// Before the search, when the size of the answer is known. It is `patient` if a part of the answer
// needs the search to return.
void backstop_set_grace(int32_t variables, bool patient);
void backstop_cancel(void);

#endif
