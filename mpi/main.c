// The pbopt-mpi command. Rank 0 runs pbopt's command line, and the other ranks search for it.
#include "cli/command.h"
#include "mpi/transport.h"
#include "opt/api/solver.h"
#include "opt/parallel/cluster.h"

#include <inttypes.h>

static _Noreturn void fail(const char *cause) {
  complain("%s", cause);
  transport_abort(EXIT_BROKEN);
}

static int run_in_cluster(PboptSolver *solver, Transport transport, int argc, char **argv) {
  solver->cluster = cluster_open(transport, &solver->stop);
  if (!solver->cluster)
    fail("cannot start the thread that talks to other ranks");
  int status = EXIT_DONE;
  const char *failure = NULL;
  if (transport.rank)
    failure = cluster_serve(solver->cluster);
  else
    status = command_run(solver, argc, argv, ENDING_MUST_RETURN);
  if (failure)
    complain("rank %" PRIu32 " did not search: %s", transport.rank, failure);
  if (!cluster_close(solver->cluster))
    fail("out of memory for the messages of other ranks");
  return status;
}

int main(int argc, char **argv) {
  PboptSolver *solver = command_begin();
  if (!solver)
    return EXIT_BROKEN;
  Transport transport;
  if (!transport_open(&transport))
    fail("this MPI library does not allow threads");
  const int status = transport.ranks > 1 ? run_in_cluster(solver, transport, argc, argv)
                                         : command_run(solver, argc, argv, ENDING_MUST_RETURN);
  transport_close();
  command_end(solver);
  return status;
}
