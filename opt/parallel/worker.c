#include "opt/parallel/worker.h"

#include "opt/parallel/profile.h"

static const Worker *seen_as_worker(const Optimizer *optimizer) {
  return (const Worker *)optimizer;
}

static void begin(Optimizer *optimizer) { lead_begin(worker_of(optimizer)); }
static void end(Optimizer *optimizer) { lead_end(worker_of(optimizer)); }
static void dismiss(Optimizer *optimizer) { lead_dismiss(worker_of(optimizer)); }
static void release(Optimizer *optimizer) { sharer_release(&worker_of(optimizer)->sharer); }

static void give_and_take(Optimizer *optimizer, bool is_between_turns) {
  if (is_between_turns)
    lead_proceed(worker_of(optimizer));
  share(&worker_of(optimizer)->sharer, is_between_turns);
}

static uint64_t next_tick(const Optimizer *optimizer) {
  return sharer_next_tick(&seen_as_worker(optimizer)->sharer);
}

static Company company(const Optimizer *optimizer) {
  const Worker *worker = seen_as_worker(optimizer);
  if (worker->lead.cluster)
    return COMPANY_LASTING;
  if (worker->lead.team)
    return COMPANY_OWN;
  return worker->sharer.exchange ? COMPANY_LASTING : COMPANY_NONE;
}

static void add_totals(const Optimizer *optimizer, Totals *totals) {
  lead_add_totals(&seen_as_worker(optimizer)->lead, totals);
}

static const Peers peers = {begin,         end,       dismiss, release,
                            give_and_take, next_tick, company, add_totals};

Worker *worker_new(const Model *model, const Settings *settings, Stop *stop, Listener listener) {
  Worker *worker = memory_zeroed(1, sizeof *worker);
  optimizer_initialise(&worker->optimizer, model, settings, stop, listener);
  worker->optimizer.peers = &peers;
  sharer_initialise(&worker->sharer, &worker->optimizer.context);
  return worker;
}

void worker_take_profile(Worker *worker, uint64_t number, uint64_t workers) {
  Optimizer *optimizer = &worker->optimizer;
  optimizer->profile = profile_of(number, workers);
  optimizer->context.teamwork.splits_linear_search = optimizer->profile.splits_linear_search;
}

void worker_join(Worker *worker, Exchange *exchange, uint64_t number, uint64_t workers) {
  assert(number < workers);
  sharer_connect(&worker->sharer, exchange, (uint32_t)number, (uint32_t)workers);
  worker_take_profile(worker, number, workers);
}

void worker_lead_cluster(Worker *worker, Cluster *cluster) { worker->lead.cluster = cluster; }
