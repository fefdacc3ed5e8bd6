// One rank's part in a search over several processes. It lasts for one question, which must be the
// first on a model as it was read. Rank 0 leads, and the others serve.
#ifndef PBOPT_OPT_PARALLEL_CLUSTER_H
#define PBOPT_OPT_PARALLEL_CLUSTER_H

#include "opt/parallel/relay.h"
#include "opt/schedule/optimizer.h"

typedef struct Cluster Cluster;

// Starts the relay in a thread of its own, so that no search waits for the transport. A stop on any
// rank raises the stop of all. NULL if the system refuses.
Cluster *cluster_open(Transport transport, Stop *stop);
// Ends the search on all ranks, and waits for the neighbours to agree. After false, memory ran out
// in the relay and other ranks may wait for ever.
bool cluster_end(Cluster *cluster);
// The same, and then waits for this rank's workers and frees all.
bool cluster_close(Cluster *cluster);

Exchange *cluster_exchange(const Cluster *cluster);
uint32_t cluster_ranks(const Cluster *cluster);
uint64_t cluster_relayed_bytes(const Cluster *cluster);

// On rank 0: has each other rank run that many workers.
void cluster_post_job(Cluster *cluster, const Model *model, const Settings *settings,
                      uint32_t threads);
// On the others: waits for the job, and has workers on it until the stop. Returns NULL, or why this
// rank only relayed.
const char *cluster_serve(Cluster *cluster);

#endif
