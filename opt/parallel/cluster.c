#include "opt/parallel/cluster.h"

#include "opt/parallel/job.h"
#include "opt/parallel/team.h"
#include "opt/parallel/thread.h"

#include <time.h>

// The relay polls: a shorter step passes a solution on sooner, and takes more from the workers.
// Constraints and cubes cross a link at most once in that many steps, which bounds their volume.
enum { STEP_NANOSECONDS = 2000000, STEPS_PER_SHARING = 10 };

struct Cluster {
  Relay relay;
  Exchange *exchange;
  Stop *stop;
  atomic_bool is_closing; // as the stop of rank 0 may be cleared before the relay has seen it
  pthread_t thread;
  bool had_memory;

  // Of the thread that leads or serves.
  Reader reader;
  Message message;
  Job job;
  MemoryAccount account; // what the job takes
  Team *team;
  const char *failure;
};

static void pause_a_step(void) { nanosleep(&(struct timespec){.tv_nsec = STEP_NANOSECONDS}, NULL); }

static void relay_until_the_end(void *state) {
  Cluster *cluster = state;
  Relay *relay = &cluster->relay;
  for (uint64_t step = 0; relay_step(relay, step % STEPS_PER_SHARING == 0); step++) {
    if (relay->is_ending)
      stop_request(cluster->stop);
    pause_a_step();
    // Not the relaxed test: a worker's last message must be in the exchange when its stop is seen.
    relay->is_ending |= atomic_load(&cluster->stop->requested) || cluster->is_closing;
  }
}

static void *run_relay(void *state) {
  Cluster *cluster = state;
  cluster->had_memory = memory_guarded(relay_until_the_end, cluster);
  stop_request(cluster->stop);
  return NULL;
}

static void make_exchange(void *state) {
  Cluster *cluster = state;
  cluster->exchange = exchange_new();
}

Cluster *cluster_open(Transport transport, Stop *stop) {
  Cluster *cluster = calloc(1, sizeof *cluster);
  if (!cluster)
    return NULL;
  cluster->stop = stop;
  if (memory_guarded(make_exchange, cluster)) {
    relay_initialise(&cluster->relay, transport, cluster->exchange);
    if (thread_start(&cluster->thread, run_relay, cluster))
      return cluster;
  }
  exchange_delete(cluster->exchange);
  free(cluster);
  return NULL;
}

bool cluster_end(Cluster *cluster) {
  if (!atomic_exchange(&cluster->is_closing, true))
    pthread_join(cluster->thread, NULL);
  return cluster->had_memory;
}

bool cluster_close(Cluster *cluster) {
  const bool had_memory = cluster_end(cluster);
  team_delete(cluster->team);
  job_release(&cluster->job);
  // The transport may still be reading a packet.
  if (had_memory)
    relay_release(&cluster->relay);
  message_release(&cluster->message);
  exchange_delete(cluster->exchange);
  free(cluster);
  return had_memory;
}

Exchange *cluster_exchange(const Cluster *cluster) { return cluster->exchange; }
uint32_t cluster_ranks(const Cluster *cluster) { return cluster->relay.transport.ranks; }
uint64_t cluster_relayed_bytes(const Cluster *cluster) { return cluster->relay.bytes; }

void cluster_post_job(Cluster *cluster, const Model *model, const Settings *settings,
                      uint32_t threads) {
  Settings common = *settings;
  common.threads = threads;
  if (job_pack(&cluster->message.topics[TOPIC_JOB], model, &common, cluster->stop))
    exchange_post(cluster->exchange, &cluster->reader, &cluster->message);
  message_clear(&cluster->message);
}

static size_t bytes_for_each(const Cluster *cluster) {
  const size_t limit = settings_memory_bytes(&cluster->job.settings);
  const size_t room = limit > cluster->account.used ? limit - cluster->account.used : 0;
  return limit ? room / cluster->job.settings.threads + 1 : 0;
}

static void start_on_job(void *state) {
  Cluster *cluster = state;
  Job *job = &cluster->job;
  const Bytes *packed = &cluster->message.topics[TOPIC_JOB];
  for (; !packed->size && !stop_requested(cluster->stop); pause_a_step())
    exchange_collect(cluster->exchange, &cluster->reader, ONLY_TOPIC(TOPIC_JOB), &cluster->message);
  const bool is_unpacked = job_unpack(job, wire_of(packed), cluster->stop);
  message_clear(&cluster->message);
  if (!is_unpacked) {
    cluster->failure = stop_requested(cluster->stop) ? NULL : "rank 0 runs another build of pbopt";
    return;
  }
  const uint64_t threads = job->settings.threads;
  cluster->team = team_new(&(Plan){.model = job->model,
                                   .exchange = cluster->exchange,
                                   .stop = cluster->stop,
                                   .first = threads * cluster->relay.transport.rank,
                                   .workers = threads * cluster_ranks(cluster),
                                   .helpers = job->settings.threads,
                                   .bytes_each = bytes_for_each(cluster)});
  if (!team_start(cluster->team, &job->settings))
    cluster->failure = "cannot start a thread";
}

const char *cluster_serve(Cluster *cluster) {
  if (!memory_accounted(&cluster->account, start_on_job, cluster))
    cluster->failure = "out of memory";
  while (!stop_requested(cluster->stop))
    pause_a_step();
  return cluster->failure;
}
