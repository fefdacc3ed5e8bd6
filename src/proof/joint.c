#include "src/proof/joint.h"

#include "src/proof/syntax.h"

#include <assert.h>
#include <pthread.h>

// One buffer fills while the other is written, so nobody waits for the file or its compression.
struct JointLog {
  pthread_mutex_t appending, writing; // in this order
  ProofFile *file;
  Stop *stop;
  ProofId last;
  atomic_uint_fast64_t fresh_count;
  size_t size;
  bool side;
  char buffers[2][FLUSH_SIZE];
};

void proof_share(Proof *proof) {
  assert(!proof->log);
  JointLog *log = memory_zeroed(1, sizeof *log);
  proof_flush(proof);
  pthread_mutex_init(&log->appending, NULL);
  pthread_mutex_init(&log->writing, NULL);
  log->file = proof->file;
  log->stop = proof->stop;
  log->last = proof->last;
  log->fresh_count = proof->fresh_count;
  proof->log = log;
}

void proof_join(Proof *own, const Proof *shared) {
  assert(shared->log);
  *own = (Proof){.log = shared->log, .inputs = shared->inputs};
  proof_begin_names(own);
}

void proof_unshare(Proof *proof) {
  JointLog *log = proof->log;
  if (!log)
    return;
  proof_file_write(log->file, log->buffers[log->side], log->size);
  proof->last = log->last;
  proof->fresh_count = log->fresh_count;
  proof->log = NULL;
  pthread_mutex_destroy(&log->appending);
  pthread_mutex_destroy(&log->writing);
  memory_free(log);
}

ProofId joint_append(JointLog *log, const char *bytes, size_t size, ProofId ids) {
  pthread_mutex_lock(&log->appending);
  const ProofId last = log->last += ids;
  const size_t waiting = log->size;
  char *buffer = log->buffers[log->side];
  if (size <= FLUSH_SIZE - waiting) {
    memcpy(buffer + waiting, bytes, size);
    log->size += size;
    pthread_mutex_unlock(&log->appending);
    return last;
  }
  pthread_mutex_lock(&log->writing);
  log->side = !log->side;
  log->size = 0;
  pthread_mutex_unlock(&log->appending);
  proof_file_write(log->file, buffer, waiting);
  proof_file_write(log->file, bytes, size);
  if (proof_file_failure(log->file))
    stop_request(log->stop);
  pthread_mutex_unlock(&log->writing);
  return last;
}

uint64_t joint_fresh_name(JointLog *log) { return ++log->fresh_count; }
