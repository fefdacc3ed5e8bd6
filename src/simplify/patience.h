// A budget that ends early when a part of it passes without success.
#ifndef PBOPT_SIMPLIFY_PATIENCE_H
#define PBOPT_SIMPLIFY_PATIENCE_H

#include "src/simplify/formula.h"

// A pass that finds nothing costs only this part of its ticks.
enum { PATIENT_SHARE = 6 };

typedef struct {
  uint64_t last_tick, interval, last_success;
} Patience;

static inline Patience patience_until(const Cdcl *cdcl, uint64_t last_tick) {
  const uint64_t now = cdcl->statistics.ticks;
  return (Patience){last_tick, last_tick > now ? (last_tick - now) / PATIENT_SHARE : 0, now};
}

static inline void renew_patience(const Cdcl *cdcl, Patience *patience) {
  patience->last_success = cdcl->statistics.ticks;
}

static inline bool is_patient(const Cdcl *cdcl, const Patience *patience) {
  return may_work(cdcl, patience->last_tick) &&
         cdcl->statistics.ticks - patience->last_success <= patience->interval;
}

#endif
