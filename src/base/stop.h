// A request to stop, raised from a signal handler or another thread and polled by long loops.
#ifndef PBOPT_BASE_STOP_H
#define PBOPT_BASE_STOP_H

#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
  atomic_bool requested;
} Stop;

static inline void stop_request(Stop *stop) { atomic_store(&stop->requested, true); }
static inline void stop_clear(Stop *stop) { atomic_store(&stop->requested, false); }

static inline bool stop_requested(Stop *stop) {
  return atomic_load_explicit(&stop->requested, memory_order_relaxed);
}

#endif
