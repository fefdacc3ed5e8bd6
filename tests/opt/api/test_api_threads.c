// Solvers side by side, and interrupts and questions that come from outside the search.
#include "opt/api/solver.h"
#include "tests/support/client.h"
#include "tests/support/generate.h"
#include "tests/support/rounds.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>

enum { THREADS = 4, VARIABLES = 30, HOLES = 30, EXCUSE = HOLES * (HOLES + 1) + 1, HOLDS = 200 };

// cmocka's assertions are only for the main thread.
typedef struct {
  PboptSolver *solver;
  PboptResult result;
} Job;

static void *run_job(void *state) {
  Job *job = state;
  for (int32_t literal = -3; literal < 0 && job->result == PBOPT_OK; literal++)
    job->result = pbopt_solve_assuming(job->solver, &literal, 1);
  if (job->result == PBOPT_OK)
    job->result = pbopt_solve(job->solver);
  return NULL;
}

static void assert_same_run(const PboptSolver *first, const PboptSolver *second) {
  assert_int_equal(pbopt_status(first), pbopt_status(second));
  assert_int_equal(client_statistic(first, "ticks"), client_statistic(second, "ticks"));
  if (pbopt_objective_text(first))
    assert_string_equal(pbopt_objective_text(first), pbopt_objective_text(second));
  for (int32_t variable = 1; variable <= VARIABLES; variable++)
    assert_int_equal(pbopt_variable_value(first, variable), pbopt_variable_value(second, variable));
}

static void play_side_by_side(Random *random) {
  Job alone[THREADS];
  Job together[THREADS];
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; i++) {
    bool planted[VARIABLES];
    Problem problem = random_problem(random, STRUCTURE_MIXED, VARIABLES, true, planted);
    alone[i] = (Job){client_load(&problem), PBOPT_OK};
    together[i] = (Job){client_load(&problem), PBOPT_OK};
    problem_release(&problem);
    run_job(&alone[i]);
  }
  for (int i = 0; i < THREADS; i++)
    assert_int_equal(pthread_create(&threads[i], NULL, run_job, &together[i]), 0);
  for (int i = 0; i < THREADS; i++) {
    assert_int_equal(pthread_join(threads[i], NULL), 0);
    assert_int_equal(together[i].result, PBOPT_OK);
    assert_int_not_equal(pbopt_status(together[i].solver), PBOPT_UNKNOWN);
    assert_same_run(alone[i].solver, together[i].solver);
    pbopt_delete(alone[i].solver);
    pbopt_delete(together[i].solver);
  }
}

static void solvers_in_threads_run_as_they_do_alone(void **state) {
  (void)state;
  play_rounds(20, play_side_by_side);
}

enum { VERTICES = 700, GUARD = VERTICES + 1, BYSTANDER = VERTICES + 2 };

// Under the guard, a cover of a random graph must keep to a budget that the LP refutes at once.
static PboptSolver *guarded_cover(Random *random) {
  PboptSolver *solver = pbopt_new();
  assert_int_equal(pbopt_add_variables(solver, BYSTANDER), PBOPT_OK);
  for (int edge = 0; edge < 3 * VERTICES; edge++) {
    const int32_t clause[] = {-GUARD, (int32_t)random_between(random, 1, VERTICES),
                              (int32_t)random_between(random, 1, VERTICES)};
    assert_int_equal(pbopt_add_clause(solver, clause, LENGTH(clause)), PBOPT_OK);
  }
  PboptTerm terms[VERTICES];
  int64_t total = 0;
  for (int32_t vertex = 0; vertex < VERTICES; vertex++) {
    terms[vertex] = (PboptTerm){random_between(random, 10, 19), vertex + 1};
    total += terms[vertex].coefficient;
  }
  assert_int_equal(pbopt_add_constraint(solver, terms, VERTICES, PBOPT_AT_MOST, total * 47 / 100),
                   PBOPT_OK);
  return solver;
}

static void play_guarded(Random *random) {
  PboptSolver *solver = guarded_cover(random);
  solver->settings.slice_ticks = 20000;
  assert_int_equal(pbopt_set_option(solver, "threads", "4"), PBOPT_OK);
  assert_int_equal(pbopt_solve_assuming(solver, (int32_t[]){GUARD, BYSTANDER}, 2), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), PBOPT_UNSATISFIABLE);
  size_t size = 0;
  const int32_t *core = pbopt_core(solver, &size);
  assert_true(size && (core[0] == GUARD || core[size - 1] == GUARD));
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), PBOPT_SATISFIABLE);
  pbopt_delete(solver);
}

static void any_threads_refutation_blames_the_guard(void **state) {
  (void)state;
  play_rounds(40, play_guarded);
}

// Here, because a signal handler takes no state.
static struct {
  PboptSolver *_Atomic solver;
  pthread_t thread;
  atomic_bool has_conflicts;
} endless;

// Resolution cannot refute this many pigeons in any time.
static PboptSolver *pigeonhole(bool may_excuse_first) {
  PboptSolver *solver = pbopt_new();
  assert_int_equal(pbopt_set_option(solver, "analysis", "resolution"), PBOPT_OK);
  static const char *const shortcuts[] = {"presolve", "symmetry", "lp"};
  for (size_t i = 0; i < LENGTH(shortcuts); i++)
    assert_int_equal(pbopt_set_option(solver, shortcuts[i], "off"), PBOPT_OK);
  assert_int_equal(pbopt_add_variables(solver, EXCUSE), PBOPT_OK);
  for (int32_t pigeon = 0; pigeon <= HOLES; pigeon++) {
    int32_t places[HOLES + 1] = {[HOLES] = EXCUSE};
    for (int32_t hole = 0; hole < HOLES; hole++) {
      places[hole] = pigeon * HOLES + hole + 1;
      for (int32_t rival = places[hole] - HOLES; rival > 0; rival -= HOLES)
        assert_int_equal(pbopt_add_clause(solver, (int32_t[]){-places[hole], -rival}, 2), PBOPT_OK);
    }
    const size_t count = may_excuse_first && !pigeon ? HOLES + 1 : HOLES;
    assert_int_equal(pbopt_add_clause(solver, places, count), PBOPT_OK);
  }
  return solver;
}

static void note_conflicts(void *state, PboptEvent event) {
  if (event == PBOPT_EVENT_PROGRESS && client_statistic(state, "conflicts"))
    endless.has_conflicts = true;
}

static void interrupt_endless(int number) {
  (void)number;
  pbopt_interrupt(endless.solver);
}

static void *interrupt_later(void *by_signal) {
  while (!endless.has_conflicts)
    sched_yield();
  if (*(bool *)by_signal)
    pthread_kill(endless.thread, SIGUSR1);
  else
    pbopt_interrupt(endless.solver);
  return NULL;
}

static void interrupt_and_resume(bool by_signal) {
  PboptSolver *solver = pigeonhole(false);
  endless.solver = solver;
  endless.thread = pthread_self();
  endless.has_conflicts = false;
  pbopt_set_event_callback(solver, note_conflicts, solver);
  pthread_t interrupter;
  assert_int_equal(pthread_create(&interrupter, NULL, interrupt_later, &by_signal), 0);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pthread_join(interrupter, NULL), 0);
  assert_int_equal(pbopt_status(solver), PBOPT_UNKNOWN);

  const uint64_t conflicts = client_statistic(solver, "conflicts");
  assert_int_equal(pbopt_set_option(solver, "conflict-limit", "10"), PBOPT_OK);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_true(client_statistic(solver, "conflicts") >= conflicts + 10);
  assert_int_equal(client_statistic(solver, "reloads"), 0);
  pbopt_delete(solver);
}

static void another_thread_may_interrupt(void **state) {
  (void)state;
  interrupt_and_resume(false);
}

static void a_signal_handler_may_interrupt(void **state) {
  (void)state;
  assert_int_equal(sigaction(SIGUSR1, &(struct sigaction){.sa_handler = interrupt_endless}, NULL),
                   0);
  interrupt_and_resume(true);
}

static struct {
  uint64_t seen, wrong;
  bool was_held_in_callback;
  atomic_bool has_returned;
} holding;

// The optimum is easy to find, and its proof has no end.
static PboptSolver *pigeonhole_with_excuse(void) {
  PboptSolver *solver = pigeonhole(true);
  const PboptTerm excuse = {1, EXCUSE};
  assert_int_equal(pbopt_set_objective(solver, PBOPT_MINIMIZE, &excuse, 1, 0), PBOPT_OK);
  assert_int_equal(pbopt_set_option(solver, "symmetry", "off"), PBOPT_OK);
  assert_int_equal(pbopt_set_option(solver, "presolve", "off"), PBOPT_OK);
  assert_int_equal(pbopt_set_option(solver, "lp", "off"), PBOPT_OK);
  return solver;
}

static bool seats_all_but_one(const PboptSolver *solver) {
  int32_t seated = 0;
  for (int32_t variable = 1; variable < EXCUSE; variable++)
    seated += pbopt_variable_value(solver, variable);
  const char *objective = pbopt_objective_text(solver);
  return seated == HOLES && pbopt_variable_value(solver, EXCUSE) && objective && *objective == '1';
}

static void *hold_until_seen(void *solver) {
  while (holding.seen < HOLDS && !holding.has_returned) {
    sched_yield();
    if (!pbopt_hold_answer(solver))
      continue;
    const uint64_t ticks = client_statistic(solver, "ticks");
    if (pbopt_status(solver) == PBOPT_SATISFIABLE) {
      holding.seen++;
      holding.wrong += !seats_all_but_one(solver);
    }
    holding.wrong += client_statistic(solver, "ticks") != ticks;
    pbopt_release_answer(solver);
  }
  pbopt_interrupt(solver);
  return NULL;
}

static void hold_in_callback(void *solver, PboptEvent event) {
  (void)event;
  holding.was_held_in_callback |= pbopt_hold_answer(solver);
}

static void another_thread_may_hold_the_answer(void **state) {
  (void)state;
  PboptSolver *solver = pigeonhole_with_excuse();
  pbopt_set_event_callback(solver, hold_in_callback, solver);
  assert_false(pbopt_hold_answer(solver));
  pthread_t holder;
  assert_int_equal(pthread_create(&holder, NULL, hold_until_seen, solver), 0);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  holding.has_returned = true;
  assert_int_equal(pthread_join(holder, NULL), 0);
  assert_int_equal(holding.seen, HOLDS);
  assert_int_equal(holding.wrong, 0);
  assert_false(holding.was_held_in_callback);
  assert_false(pbopt_hold_answer(solver));
  assert_true(seats_all_but_one(solver));
  pbopt_delete(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(solvers_in_threads_run_as_they_do_alone),
                                     seeded_test(any_threads_refutation_blames_the_guard),
                                     cmocka_unit_test(another_thread_may_interrupt),
                                     cmocka_unit_test(a_signal_handler_may_interrupt),
                                     cmocka_unit_test(another_thread_may_hold_the_answer)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
