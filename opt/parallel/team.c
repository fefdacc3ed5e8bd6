#include "opt/parallel/team.h"

#include "opt/parallel/profile.h"
#include "opt/parallel/thread.h"
#include "opt/parallel/worker.h"
#include "src/proof/joint.h"

typedef struct {
  Team *team;
  uint64_t number;
  Settings settings;
  MemoryAccount account;
  Worker *worker; // NULL before its first run, and once it is gone
  Proof proof;
  Totals totals; // under the team's lock
  pthread_t thread;
  bool is_running;
} Helper;

struct Team {
  Plan plan;
  pthread_mutex_t lock;
  Helper helpers[];
};

Team *team_new(const Plan *plan) {
  Team *team = memory_zeroed(1, sizeof *team + plan->helpers * sizeof(Helper));
  team->plan = *plan;
  pthread_mutex_init(&team->lock, NULL);
  for (uint32_t i = 0; i < plan->helpers; i++)
    team->helpers[i] = (Helper){.team = team,
                                .number = plan->first + i,
                                .account = {.limit = plan->bytes_each, .tracks = true}};
  return team;
}

static void publish_totals(Helper *helper) {
  const Totals totals = optimizer_totals(&helper->worker->optimizer);
  pthread_mutex_lock(&helper->team->lock);
  helper->totals = totals;
  pthread_mutex_unlock(&helper->team->lock);
}

static void hear_optimizer(void *helper, Event event) {
  if (event == EVENT_PROGRESS)
    publish_totals(helper);
}

static void work(void *state) {
  Helper *helper = state;
  const Plan *plan = &helper->team->plan;
  if (!helper->worker) {
    helper->worker =
        worker_new(plan->model, &helper->settings, plan->stop, (Listener){hear_optimizer, helper});
    if (plan->proof) {
      proof_join(&helper->proof, plan->proof);
      optimizer_begin_proof(&helper->worker->optimizer, &helper->proof, plan->format);
    }
    worker_join(helper->worker, plan->exchange, helper->number, plan->workers);
    if (plan->numbering)
      encoding_copy_numbering(&helper->worker->optimizer.context.encoding, plan->numbering);
  }
  Optimizer *optimizer = &helper->worker->optimizer;
  optimizer_configure(optimizer, &helper->settings);
  optimizer_run(optimizer, plan->assumptions);
  sharer_give(&helper->worker->sharer);
  publish_totals(helper);
  // The leader may go on to name the assumptions that failed.
  if (optimizer->context.bounds.finished)
    (plan->assumptions.size ? stop_request_tentatively : stop_request)(plan->stop);
}

static void delete_optimizer(void *state) {
  Helper *helper = state;
  if (helper->worker)
    optimizer_delete(&helper->worker->optimizer);
  helper->worker = NULL;
  proof_release(&helper->proof);
}

static void dismiss(Helper *helper) {
  memory_accounted(&helper->account, delete_optimizer, helper);
  memory_close(&helper->account);
}

static void salvage(void *state) {
  const Helper *helper = state;
  if (helper->worker)
    sharer_salvage(&helper->worker->sharer);
}

static void *run_helper(void *state) {
  Helper *helper = state;
  if (memory_accounted(&helper->account, work, helper))
    return NULL;
  helper->account.limit = 0;
  memory_accounted(&helper->account, salvage, helper);
  exchange_lose_borrower(helper->team->plan.exchange,
                         helper->worker ? &helper->worker->sharer.reader : &(Reader){0});
  dismiss(helper);
  helper->account.used = 0;
  return NULL;
}

uint32_t team_start(Team *team, const Settings *common) {
  uint32_t running = 0;
  for (Helper *helper = team->helpers; helper != team->helpers + team->plan.helpers; helper++) {
    assert(!helper->is_running);
    helper->settings = helper_settings(common, helper->number);
    helper->is_running =
        !helper->account.ran_out && thread_start(&helper->thread, run_helper, helper);
    if (!helper->is_running)
      exchange_lose_borrower(team->plan.exchange, &(Reader){0});
    running += helper->is_running;
  }
  return running;
}

void team_stop(Team *team) {
  for (Helper *helper = team->helpers; helper != team->helpers + team->plan.helpers; helper++) {
    if (!helper->is_running)
      continue;
    stop_request_tentatively(team->plan.stop);
    pthread_join(helper->thread, NULL);
    helper->is_running = false;
  }
}

void team_delete(Team *team) {
  if (!team)
    return;
  team_stop(team);
  for (uint32_t i = 0; i < team->plan.helpers; i++)
    dismiss(&team->helpers[i]);
  pthread_mutex_destroy(&team->lock);
  memory_free(team);
}

size_t team_bytes(const Team *team, bool may_run) {
  size_t bytes = 0;
  for (uint32_t i = 0; i < team->plan.helpers; i++)
    bytes += may_run ? team->helpers[i].account.limit : team->helpers[i].account.used;
  return bytes;
}

void team_add_totals(Team *team, Totals *totals) {
  pthread_mutex_lock(&team->lock);
  for (uint32_t i = 0; i < team->plan.helpers; i++)
    totals_add(totals, &team->helpers[i].totals);
  pthread_mutex_unlock(&team->lock);
}
