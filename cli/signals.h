// Turns termination signals and the timeout into an interrupt of the solver.
#ifndef PBOPT_CLI_SIGNALS_H
#define PBOPT_CLI_SIGNALS_H

#include "include/pbopt.h"

#include <sys/types.h>

void signals_attach(PboptSolver *solver);
// Lets the calling thread get them.
void signals_unblock(void);
// Does what one of them does. Safe in a signal handler.
void signals_stop(void);
// Whether a signal or the timeout has come.
bool signals_received(void);
// The process that sent the last SIGTERM, or 0.
pid_t signals_terminator(void);
// From here on the signals do nothing, and the solver may be deleted.
void signals_detach(void);
// Interrupts after that long, which may be infinite or already past. On failure, errno says why.
bool signals_start_timer(double seconds);

#endif
