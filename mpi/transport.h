// The relay's transport over MPI. Any failure of MPI ends all ranks.
#ifndef PBOPT_MPI_TRANSPORT_H
#define PBOPT_MPI_TRANSPORT_H

#include "opt/parallel/relay.h"

// Joins the other ranks, once in a process. Afterwards any one thread at a time may use the
// transport. False if this MPI does not allow that.
bool transport_open(Transport *transport);
void transport_close(void);
// Ends all ranks with that exit status.
_Noreturn void transport_abort(int status);

#endif
