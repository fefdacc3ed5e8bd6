// An optimizer that works with others: in threads that it starts, or as their helper.
#ifndef PBOPT_OPT_PARALLEL_WORKER_H
#define PBOPT_OPT_PARALLEL_WORKER_H

#include "opt/parallel/lead.h"
#include "opt/parallel/sharer.h"
#include "opt/schedule/state.h"

// optimizer_delete() frees it.
typedef struct Worker {
  Optimizer optimizer;
  Lead lead;
  Sharer sharer;
} Worker;

// Like optimizer_new(), but it heeds the setting of threads.
Worker *worker_new(const Model *model, const Settings *settings, Stop *stop, Listener listener);

// For the optimizer of a worker.
static inline Worker *worker_of(Optimizer *optimizer) { return (Worker *)optimizer; }

// Before its first run: makes it that one of those workers, who meet at the exchange.
void worker_join(Worker *worker, Exchange *exchange, uint64_t number, uint64_t workers);
// For one that is connected.
void worker_take_profile(Worker *worker, uint64_t number, uint64_t workers);
// Before its only run, which takes no assumptions. The cluster, or NULL, must outlast that run.
void worker_lead_cluster(Worker *worker, Cluster *cluster);

#endif
