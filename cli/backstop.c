#include "cli/backstop.h"

#include "cli/abort.h"
#include "cli/background.h"
#include "cli/resources.h"
#include "cli/signals.h"

#include <math.h>
#include <stdatomic.h>
#include <time.h>

// The search may have a better solution to hand in as it stops, so it gets all the time that
// printing the answer and exiting can spare.
#define ANSWER_SECONDS 0.2
#define SECONDS_PER_VALUE 4e-8
#define LEAST_GRACE_SECONDS 0.05
#define PATIENT_SECONDS 2.0

enum { LOOK_NANOSECONDS = 10000000, NANOSECONDS = 1000000000 };

static struct {
  PboptSolver *solver;
  Answering *answer;
  _Atomic double grace;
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
  double stopped_at = INFINITY;
  bool has_answered = false;
  while (await_next_look()) {
    if (abort_halted_command())
      backstop.answer();
    if (signals_received())
      stopped_at = fmin(stopped_at, resources_seconds());
    if (!has_answered && resources_seconds() >= stopped_at + backstop.grace &&
        pbopt_hold_answer(backstop.solver)) {
      backstop.answer();
      has_answered = true;
      pbopt_release_answer(backstop.solver);
    }
  }
  return unused;
}

void backstop_start(PboptSolver *solver, Answering *answer) {
  backstop.solver = solver;
  backstop.answer = answer;
  backstop.grace = INFINITY;
  backstop.is_wanted = true;
  if (!background_start(&backstop.thread, stand_by))
    backstop.is_wanted = false;
}

void backstop_set_grace(int32_t variables, bool patient) {
  backstop.grace = patient
                       ? PATIENT_SECONDS
                       : fmax(ANSWER_SECONDS - SECONDS_PER_VALUE * variables, LEAST_GRACE_SECONDS);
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
