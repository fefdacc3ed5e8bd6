// The random test against brute force, over the ranks that mpirun starts.
#include "mpi/transport.h"
#include "tests/support/sharing.h"

#include <mpi.h>
#include <time.h>

static Transport transport;

// Rank 0 says whether another run follows. Waiting in MPI would keep a core busy.
static bool agree(int goes_on) {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&goes_on, 1, MPI_INT, 0, MPI_COMM_WORLD, &request);
  for (int is_done = 0; !MPI_Request_get_status(request, &is_done, MPI_STATUS_IGNORE) && !is_done;)
    nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
  MPI_Wait(&request, MPI_STATUS_IGNORE);
  return goes_on;
}

static void announce_run(void) { agree(true); }

static void ranks_of_one_and_two_threads_match_brute_force(void **state) {
  (void)state;
  compare_workers_with_brute_force((Workers){1, &transport, announce_run}, 60);
  compare_workers_with_brute_force((Workers){2, &transport, announce_run}, 20);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(ranks_of_one_and_two_threads_match_brute_force)};
  if (!transport_open(&transport) || (!transport.rank && cmocka_run_group_tests(tests, NULL, NULL)))
    transport_abort(1);
  while (agree(false))
    if (!serve_one_run(transport))
      transport_abort(1);
  transport_close();
  return 0;
}
