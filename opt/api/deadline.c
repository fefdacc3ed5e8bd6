#include "opt/api/deadline.h"

#include "opt/parallel/thread.h"

#include <assert.h>
#include <unistd.h>

enum { NANOSECONDS = 1000000000 };
// Three years: as good as no timeout, and far from overflowing a time_t.
#define LONGEST_SECONDS 1e8

#if defined(_POSIX_CLOCK_SELECTION) && _POSIX_CLOCK_SELECTION > 0
#define DEADLINE_CLOCK CLOCK_MONOTONIC
static void choose_clock(pthread_condattr_t *attributes) {
  pthread_condattr_setclock(attributes, DEADLINE_CLOCK);
}
#else
#define DEADLINE_CLOCK CLOCK_REALTIME
static void choose_clock(pthread_condattr_t *attributes) { (void)attributes; }
#endif

static bool make_condition(pthread_cond_t *condition) {
  pthread_condattr_t attributes;
  if (pthread_condattr_init(&attributes))
    return false;
  choose_clock(&attributes);
  const bool made = !pthread_cond_init(condition, &attributes);
  pthread_condattr_destroy(&attributes);
  return made;
}

static struct timespec time_after(double seconds) {
  struct timespec due;
  clock_gettime(DEADLINE_CLOCK, &due);
  const int64_t nanoseconds = due.tv_nsec + (int64_t)(seconds * NANOSECONDS);
  due.tv_sec += (time_t)(nanoseconds / NANOSECONDS);
  due.tv_nsec = (long)(nanoseconds % NANOSECONDS);
  return due;
}

static void pass(Deadline *deadline) {
  deadline->has_passed = true;
  pbopt_interrupt(deadline->solver);
}

static void *await_deadline(void *state) {
  Deadline *deadline = state;
  pthread_mutex_lock(&deadline->lock);
  for (int error = 0; !deadline->is_cancelled && !error;)
    error = pthread_cond_timedwait(&deadline->cancelled, &deadline->lock, &deadline->due);
  if (!deadline->is_cancelled)
    pass(deadline);
  pthread_mutex_unlock(&deadline->lock);
  return NULL;
}

bool deadline_start(Deadline *deadline, PboptSolver *solver, double seconds) {
  assert(!deadline->is_running && !deadline->has_passed);
  if (seconds > LONGEST_SECONDS)
    return true;
  deadline->solver = solver;
  if (seconds == 0) {
    pass(deadline);
    return true;
  }
  deadline->due = time_after(seconds);
  if (pthread_mutex_init(&deadline->lock, NULL))
    return false;
  if (make_condition(&deadline->cancelled)) {
    deadline->is_running = thread_start(&deadline->thread, await_deadline, deadline);
    if (deadline->is_running)
      return true;
    pthread_cond_destroy(&deadline->cancelled);
  }
  pthread_mutex_destroy(&deadline->lock);
  return false;
}

bool deadline_end(Deadline *deadline) {
  if (deadline->is_running) {
    pthread_mutex_lock(&deadline->lock);
    deadline->is_cancelled = true;
    pthread_cond_signal(&deadline->cancelled);
    pthread_mutex_unlock(&deadline->lock);
    pthread_join(deadline->thread, NULL);
    pthread_cond_destroy(&deadline->cancelled);
    pthread_mutex_destroy(&deadline->lock);
  }
  const bool has_passed = deadline->has_passed;
  *deadline = (Deadline){0};
  return has_passed;
}
