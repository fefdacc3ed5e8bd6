#include "cli/backstop.h"

#include "cli/resources.h"
#include "cli/signals.h"

#include <math.h>
#include <pthread.h>
#include <time.h>
#include <unistd.h>

// The search may have a better solution to hand in as it stops, so it gets all the time that
// printing the answer and exiting can spare.
#define ANSWER_SECONDS 0.2
#define SECONDS_PER_VALUE 4e-8
#define LEAST_GRACE_SECONDS 0.05

enum { LOOK_NANOSECONDS = 10000000, NANOSECONDS = 1000000000, STACK_BYTES = 1 << 19 };

static struct {
  PboptSolver *solver;
  Answering *answer;
  void *state;
  double grace;
  pthread_t thread;
  pthread_mutex_t lock;
  pthread_cond_t cancelled;
  bool is_wanted;
} backstop = {.lock = PTHREAD_MUTEX_INITIALIZER, .cancelled = PTHREAD_COND_INITIALIZER};

// False once the backstop is cancelled. A signal handler may not wake a condition, hence the looks.
static bool await_next_look(void) {
  struct timespec due;
  clock_gettime(CLOCK_REALTIME, &due);
  due.tv_sec += (due.tv_nsec + LOOK_NANOSECONDS) / NANOSECONDS;
  due.tv_nsec = (due.tv_nsec + LOOK_NANOSECONDS) % NANOSECONDS;
  pthread_mutex_lock(&backstop.lock);
  if (backstop.is_wanted)
    pthread_cond_timedwait(&backstop.cancelled, &backstop.lock, &due);
  const bool is_wanted = backstop.is_wanted;
  pthread_mutex_unlock(&backstop.lock);
  return is_wanted;
}

static void *stand_by(void *unused) {
  double overdue_at = INFINITY;
  while (await_next_look()) {
    if (signals_received())
      overdue_at = fmin(overdue_at, resources_seconds() + backstop.grace);
    if (resources_seconds() >= overdue_at && pbopt_hold_answer(backstop.solver))
      _exit(backstop.answer(backstop.state));
  }
  return unused;
}

void backstop_start(PboptSolver *solver, Answering *answer, void *state) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes))
    return;
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  backstop.solver = solver;
  backstop.answer = answer;
  backstop.state = state;
  backstop.grace =
      fmax(ANSWER_SECONDS - SECONDS_PER_VALUE * pbopt_variable_count(solver), LEAST_GRACE_SECONDS);
  backstop.is_wanted = true;
  if (pthread_create(&backstop.thread, &attributes, stand_by, NULL))
    backstop.is_wanted = false;
  pthread_attr_destroy(&attributes);
}

void backstop_cancel(void) {
  if (!backstop.is_wanted)
    return;
  pthread_mutex_lock(&backstop.lock);
  backstop.is_wanted = false;
  pthread_cond_signal(&backstop.cancelled);
  pthread_mutex_unlock(&backstop.lock);
  pthread_join(backstop.thread, NULL);
}
