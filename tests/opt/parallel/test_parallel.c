// Real threads against brute force: in one solver, through the API, and standing in for ranks.
#include "opt/api/solver.h"
#include "tests/support/client.h"
#include "tests/support/mailboxes.h"
#include "tests/support/sequence.h"
#include "tests/support/sharing.h"

#include <pthread.h>

enum { RANKS = 5, SOLVES = 10 };

static void two_four_and_eight_threads_match_brute_force(void **state) {
  (void)state;
  for (uint32_t threads = 2; threads <= 8; threads *= 2)
    compare_workers_with_brute_force((Workers){.threads = threads}, 200 / threads + 30);
}

static Transport transports[RANKS];
static pthread_t servers[RANKS];
static bool are_serving;

static void *serve(void *transport) {
  return serve_one_run(*(Transport *)transport) ? transport : NULL;
}

static void await_servers(void) {
  for (size_t rank = 1; are_serving && rank < RANKS; rank++) {
    void *result = NULL;
    assert_int_equal(pthread_join(servers[rank], &result), 0);
    assert_non_null(result);
  }
  are_serving = false;
}

static void start_servers(void) {
  await_servers();
  for (size_t rank = 1; rank < RANKS; rank++)
    assert_int_equal(pthread_create(&servers[rank], NULL, serve, &transports[rank]), 0);
  are_serving = true;
}

static void a_tree_of_ranks_matches_brute_force(void **state) {
  (void)state;
  for (uint32_t rank = 0; rank < RANKS; rank++)
    transports[rank] = mailbox_transport(rank, RANKS);
  compare_workers_with_brute_force((Workers){1, &transports[0], start_servers}, 30);
  await_servers();
}

static SequenceTally tally;
static uint64_t helpers;

// Room for some helpers, or too little even for the first worker.
static size_t tight_limit(Random *random, size_t used) {
  return one_in(random, 3) ? used + random_below(random, 4096)
                           : used * random_between(random, 2, 8);
}

// The helpers must number the variables as a lead does that has answered questions before.
static void play_calls(Random *random, bool starves) {
  static const char *const counts[] = {"2", "3", "4", "1"};
  const bool is_dense = one_in(random, 2);
  Sequence sequence;
  sequence_begin(&sequence, random, &tally,
                 is_dense ? STRUCTURE_DENSE : (Structure)random_below(random, STRUCTURE_COUNT),
                 random_between(random, 8, 11));
  sequence.solver->settings.slice_ticks = random_between(random, 1, 50);
  for (uint32_t rows = random_below(random, is_dense ? 80 : 8); rows; rows--)
    sequence_add_hard(&sequence);
  for (int solves = 0; solves < SOLVES; solves++) {
    if (!solves || one_in(random, 4))
      assert_int_equal(pbopt_set_option(sequence.solver, "threads", RANDOM_ITEM(random, counts)),
                       PBOPT_OK);
    for (uint32_t changes = random_below(random, 4); changes; changes--)
      sequence_change(&sequence);
    MemoryAccount *memory = &sequence.solver->memory;
    memory->limit = starves && solves % 3 ? tight_limit(random, memory->used) : 0;
    (one_in(random, 3) ? sequence_solve_fully : sequence_solve)(&sequence);
    memory->limit = 0;
  }
  helpers += client_statistic(sequence.solver, "helper-threads");
  sequence_end(&sequence);
}

static void play_sequence(Random *random) { play_calls(random, false); }
static void play_starved(Random *random) { play_calls(random, true); }

static void sequences_of_calls_match_brute_force(void **state) {
  (void)state;
  play_rounds(60, play_sequence);
  assert_true(helpers && tally.cores && tally.interrupts && tally.statuses[PBOPT_OPTIMUM]);
}

static void any_worker_may_run_out_of_memory(void **state) {
  (void)state;
  helpers = 0;
  play_rounds(40, play_starved);
  assert_true(helpers && tally.starved_solves);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(two_four_and_eight_threads_match_brute_force),
                                     seeded_test(a_tree_of_ranks_matches_brute_force),
                                     seeded_test(sequences_of_calls_match_brute_force),
                                     seeded_test(any_worker_may_run_out_of_memory)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
