// Simulates several workers on one core, and prints the ticks after which they have the answer.
//
//     scaling FILE WORKERS [SEED [MOST_TICKS]]
//
// Each worker has a clock, which counts its ticks. Only one runs at a time, and wherever it meets
// the others, the one whose clock is furthest behind goes on. So each sees what it would on a
// machine with a core for each, where all ticks take the same time, and a seed repeats the run.
#include "opt/api/solver.h"
#include "opt/parallel/profile.h"
#include "opt/parallel/thread.h"
#include "opt/parallel/worker.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct Simulation Simulation;

typedef struct {
  Simulation *simulation;
  Worker *worker;
  Peers peers;
  void (*meet)(void *state); // the sharer's
  uint64_t start, clock;     // on the common clock
  bool is_done;
  pthread_t thread;
  pthread_cond_t is_due;
} Runner;

struct Simulation {
  const Model *model;
  Settings settings;
  Stop stop;
  Exchange *exchange;
  const Peers *real_peers;
  pthread_mutex_t baton;
  uint32_t count;
  Runner *running;
  uint64_t most_ticks, answered_at;
  Runner runners[MOST_THREADS];
};

static Runner *runner_of(const Optimizer *optimizer) { return optimizer->context.listener.state; }

static void pass_baton(Simulation *simulation) {
  Runner *next = NULL;
  for (Runner *other = simulation->runners; other != simulation->runners + simulation->count;
       other++)
    if (!other->is_done && (!next || other->clock < next->clock))
      next = other;
  simulation->running = next;
  if (next)
    pthread_cond_signal(&next->is_due);
}

static void await_baton(Runner *runner) {
  while (runner->simulation->running != runner)
    pthread_cond_wait(&runner->is_due, &runner->simulation->baton);
}

static void await_the_others(Runner *runner) {
  Simulation *simulation = runner->simulation;
  runner->clock = runner->start + ticks_now(&runner->worker->optimizer.context);
  pass_baton(simulation);
  await_baton(runner);
  if (runner->clock > simulation->most_ticks)
    stop_request(&simulation->stop);
}

static void share_in_turn(Optimizer *optimizer, bool is_between_turns) {
  await_the_others(runner_of(optimizer));
  runner_of(optimizer)->simulation->real_peers->share(optimizer, is_between_turns);
}

static void meet_in_turn(void *state) {
  Runner *runner = state;
  await_the_others(runner);
  runner->meet(&runner->worker->sharer);
}

static void join(Runner *runner) {
  Simulation *simulation = runner->simulation;
  worker_join(runner->worker, simulation->exchange, (uint64_t)(runner - simulation->runners),
              simulation->count);
  Teamwork *teamwork = &runner->worker->optimizer.context.teamwork;
  runner->meet = teamwork->meet;
  teamwork->meet = meet_in_turn;
  teamwork->state = runner;
}

static void create_worker(Runner *runner, const Settings *settings) {
  Simulation *simulation = runner->simulation;
  runner->worker =
      worker_new(simulation->model, settings, &simulation->stop, (Listener){.state = runner});
  simulation->real_peers = runner->worker->optimizer.peers;
  runner->peers = *simulation->real_peers;
  runner->peers.share = share_in_turn;
  runner->worker->optimizer.peers = &runner->peers;
}

static void search_to_the_end(void *state) {
  Runner *runner = state;
  Simulation *simulation = runner->simulation;
  optimizer_run(&runner->worker->optimizer, (Literals){0});
  await_the_others(runner);
  if (runner->worker->optimizer.context.bounds.finished && !stop_requested(&simulation->stop)) {
    simulation->answered_at = runner->clock;
    TRACE("cubes", "worker %td has the answer", runner - simulation->runners);
  }
  sharer_give(&runner->worker->sharer);
  stop_request(&simulation->stop);
}

static void help(void *state) {
  Runner *runner = state;
  Simulation *simulation = runner->simulation;
  const Settings settings =
      helper_settings(&simulation->settings, (uint64_t)(runner - simulation->runners));
  create_worker(runner, &settings);
  join(runner);
  search_to_the_end(runner);
}

static void run(Runner *runner, void (*work)(void *state)) {
  pthread_mutex_lock(&runner->simulation->baton);
  await_baton(runner);
  if (!memory_guarded(work, runner))
    abort();
  runner->is_done = true;
  pass_baton(runner->simulation);
  pthread_mutex_unlock(&runner->simulation->baton);
}

static void *run_helper(void *runner) {
  run(runner, help);
  return NULL;
}

// As in a real run, the first worker opens the search alone.
static void call_in_helpers(Optimizer *optimizer) {
  Runner *first = runner_of(optimizer);
  Simulation *simulation = first->simulation;
  if (simulation->count > 1)
    join(first);
  for (Runner *helper = first + 1; helper != first + simulation->count; helper++) {
    helper->start = helper->clock = ticks_now(&optimizer->context);
    helper->is_done = false;
    if (!thread_start(&helper->thread, run_helper, helper))
      abort();
  }
}

static void lead(void *state) {
  Runner *runner = state;
  runner->simulation->exchange = exchange_new();
  create_worker(runner, &runner->simulation->settings);
  runner->peers.begin = call_in_helpers;
  search_to_the_end(runner);
  share(&runner->worker->sharer, false);
}

static void report(const Simulation *simulation) {
  static const char *const outcomes[] = {"UNKNOWN", "SAT", "UNSAT", "OPT", "WRONG"};
  const Optimizer *first = &simulation->runners[0].worker->optimizer;
  Totals totals = {0};
  for (uint32_t i = 0; i < simulation->count && simulation->runners[i].worker; i++) {
    const Totals own = optimizer_totals(&simulation->runners[i].worker->optimizer);
    totals_add(&totals, &own);
  }
  Integer value = {0};
  printf("status %s\n", outcomes[optimizer_outcome(first)]);
  char *cost = optimizer_objective(first, &value) ? integer_format(value) : NULL;
  if (cost)
    printf("cost %s\n", cost);
  memory_free(cost);
  integer_release(&value);
  if (simulation->answered_at)
    printf("busiest %" PRIu64 "\n", simulation->answered_at);
  const char *name = NULL;
  uint64_t count = 0;
  for (size_t i = 0; totals_counter(&totals, i, &name, &count); i++)
    printf("%s %" PRIu64 "\n", name, count);
}

static PboptResult translate_model(PboptSolver *solver, const void *arguments) {
  (void)arguments;
  return solver_translate(solver, TRANSLATION_ANY);
}

int main(int count, char **arguments) {
  static Simulation simulation = {.baton = PTHREAD_MUTEX_INITIALIZER};
  simulation.count = count > 2 ? (uint32_t)strtoul(arguments[2], NULL, 10) : 0;
  if (count > 5 || !simulation.count || simulation.count > MOST_THREADS) {
    (void)fputs("usage: scaling FILE WORKERS [SEED [MOST_TICKS]]\n", stderr);
    return 2;
  }
  PboptSolver *solver = pbopt_new();
  if (!solver || pbopt_read_file(solver, arguments[1]) != PBOPT_OK ||
      solver_call(solver, translate_model, NULL) != PBOPT_OK) {
    (void)fprintf(stderr, "%s\n", solver ? pbopt_error_message(solver) : "out of memory");
    return 2;
  }
  simulation.model = solver_plain_model(solver);
  simulation.settings = default_settings();
  if (count > 3)
    simulation.settings.cdcl.seed = strtoull(arguments[3], NULL, 10);
  simulation.most_ticks = count > 4 ? strtoull(arguments[4], NULL, 10) : UINT64_MAX;
  for (uint32_t i = 0; i < simulation.count; i++) {
    simulation.runners[i] = (Runner){.simulation = &simulation, .is_done = i > 0};
    pthread_cond_init(&simulation.runners[i].is_due, NULL);
  }
  simulation.running = simulation.runners;
  run(simulation.runners, lead);
  for (uint32_t i = 1; i < simulation.count && simulation.runners[i].thread; i++)
    pthread_join(simulation.runners[i].thread, NULL);
  report(&simulation);
  for (uint32_t i = 0; i < simulation.count && simulation.runners[i].worker; i++)
    optimizer_delete(&simulation.runners[i].worker->optimizer);
  exchange_delete(simulation.exchange);
  pbopt_delete(solver);
  return 0;
}
