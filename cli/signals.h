// Turns termination signals and the timeout into an interrupt of the solver.
#ifndef PBOPT_CLI_SIGNALS_H
#define PBOPT_CLI_SIGNALS_H

#include "include/pbopt.h"

void signals_attach(PboptSolver *solver);
// Whether a signal or the timeout has come.
bool signals_received(void);
// From here on the signals do nothing, and the solver may be deleted.
void signals_detach(void);
// Interrupts after that long, which may be infinite or already past. On failure, errno says why.
bool signals_start_timer(double seconds);

#endif
