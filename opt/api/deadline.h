// Keeps the option "timeout" with a thread, as reading the clock would reach only the loops that
// raise events.
#ifndef PBOPT_OPT_API_DEADLINE_H
#define PBOPT_OPT_API_DEADLINE_H

#include "include/pbopt.h"

#include <pthread.h>
#include <time.h>

// A zeroed one is not running.
typedef struct {
  PboptSolver *solver;
  pthread_t thread;
  pthread_mutex_t lock;
  pthread_cond_t cancelled;
  struct timespec due;
  bool is_running, is_cancelled, has_passed;
} Deadline;

// Interrupts the solver after that time, which may be infinite. False if the system has no thread.
bool deadline_start(Deadline *deadline, PboptSolver *solver, double seconds);
// Returns whether it has interrupted the solver, and leaves it zeroed.
bool deadline_end(Deadline *deadline);

#endif
