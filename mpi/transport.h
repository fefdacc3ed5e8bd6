// The relay's transport over MPI. Any failure of MPI ends all ranks.
#ifndef PBOPT_MPI_TRANSPORT_H
#define PBOPT_MPI_TRANSPORT_H

#include "opt/parallel/relay.h"

// Joins the other ranks, once in a process. Afterwards any one thread at a time may use the
// transport. False if this MPI or the system does not allow that.
bool transport_open(Transport *transport);
// Waits for every rank to call it, and tells whether any said true.
bool transport_any(bool holds);
void transport_close(void);
// Ends all ranks with that exit status.
_Noreturn void transport_abort(int status);

#endif
