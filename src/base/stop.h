// A request to stop, raised from a signal handler or another thread and polled by long loops.
#ifndef PBOPT_BASE_STOP_H
#define PBOPT_BASE_STOP_H

#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
  atomic_bool requested;
  atomic_bool is_firm; // it cannot be withdrawn
} Stop;

static inline void stop_request(Stop *stop) {
  atomic_store(&stop->is_firm, true);
  atomic_store(&stop->requested, true);
}

static inline void stop_clear(Stop *stop) {
  atomic_store(&stop->is_firm, false);
  atomic_store(&stop->requested, false);
}

// For a thread that stops the others, and may then go on alone.
static inline void stop_request_tentatively(Stop *stop) { atomic_store(&stop->requested, true); }

static inline void stop_withdraw(Stop *stop) {
  atomic_store(&stop->requested, false);
  if (atomic_load(&stop->is_firm))
    atomic_store(&stop->requested, true);
}

static inline bool stop_requested(Stop *stop) {
  return atomic_load_explicit(&stop->requested, memory_order_relaxed);
}

#endif
