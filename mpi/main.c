// The pbopt-mpi command. Rank 0 runs pbopt's command line, and the other ranks search for it.
#include "cli/abort.h"
#include "cli/command.h"
#include "mpi/courier.h"
#include "mpi/transport.h"
#include "opt/api/solver.h"
#include "opt/parallel/cluster.h"

#include <inttypes.h>
#include <unistd.h>

static Transport transport;
static Cluster *cluster; // NULL with one rank

static _Noreturn void fail(const char *cause) {
  complain("%s", cause);
  transport_abort(EXIT_BROKEN);
}

// No rank waits for its searches, which may be slow to stop or may have aborted.
static _Noreturn void leave(int status) {
  // An mpirun that is ending the job never lets MPI close, and the courier must be ready before.
  courier_dispatch();
  if (cluster && !cluster_end(cluster))
    fail("out of memory for the messages of other ranks");
  if (transport_any(abort_report()) && !transport.rank)
    status = EXIT_BROKEN;
  transport_close();
  _exit(status);
}

static int serve(void) {
  const char *failure = cluster_serve(cluster);
  if (failure)
    complain("rank %" PRIu32 " did not search: %s", transport.rank, failure);
  return EXIT_DONE;
}

int main(int argc, char **argv) {
  courier_start();
  PboptSolver *solver = command_begin();
  if (!solver)
    return EXIT_BROKEN;
  if (!transport_open(&transport))
    fail("this MPI library or the system does not allow threads");
  if (transport.ranks > 1) {
    command_note_other_ranks();
    solver->cluster = cluster = cluster_open(transport, &solver->stop);
    if (!cluster)
      fail("cannot start the thread that talks to other ranks");
  }
  leave(transport.rank ? serve() : command_run(solver, argc, argv, leave));
}
