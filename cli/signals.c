// The handler only raises flags, so a signal may come at any time and any number of times.
#define _XOPEN_SOURCE 700

#include "cli/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>

// Three years: as good as no timeout, and the most that some systems' timers take.
#define LONGEST_TIMER_SECONDS 1e8
#define MICROSECONDS 1000000

static PboptSolver *_Atomic attached_solver;
static atomic_bool received;
static _Atomic pid_t terminator;

static const int stopping[] = {SIGTERM, SIGINT, SIGUSR1, SIGXCPU, SIGALRM};

void signals_stop(void) {
  received = true;
  PboptSolver *solver = attached_solver;
  if (solver)
    pbopt_interrupt(solver);
}

static void on_signal(int number, siginfo_t *origin, void *context) {
  (void)context;
  if (number == SIGTERM)
    terminator = origin->si_pid;
  signals_stop();
}

void signals_unblock(void) {
  sigset_t handled;
  sigemptyset(&handled);
  sigaddset(&handled, SIGABRT);
  for (size_t i = 0; i < sizeof stopping / sizeof *stopping; i++)
    sigaddset(&handled, stopping[i]);
  pthread_sigmask(SIG_UNBLOCK, &handled, NULL);
}

void signals_attach(PboptSolver *solver) {
  attached_solver = solver;
  // Without SA_RESTART, so that a signal also ends a wait for input or for a reader.
  struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO};
  sigemptyset(&action.sa_mask);
  for (size_t i = 0; i < sizeof stopping / sizeof *stopping; i++)
    sigaction(stopping[i], &action, NULL);
  // The mask is inherited, and some job runners leave signals blocked.
  signals_unblock();

  // A closed pipe or a file size limit then shows as a failed write, which is reported.
  action.sa_flags = 0;
  action.sa_handler = SIG_IGN;
  sigaction(SIGPIPE, &action, NULL);
  sigaction(SIGXFSZ, &action, NULL);
}

bool signals_received(void) { return received; }

pid_t signals_terminator(void) { return terminator; }

void signals_detach(void) { attached_solver = NULL; }

bool signals_start_timer(double seconds) {
  if (seconds > LONGEST_TIMER_SECONDS)
    return true;
  const int64_t microseconds = (int64_t)(seconds * MICROSECONDS);
  if (microseconds <= 0)
    return raise(SIGALRM) == 0;
  const struct itimerval timer = {.it_value = {.tv_sec = (time_t)(microseconds / MICROSECONDS),
                                               .tv_usec = microseconds % MICROSECONDS}};
  return setitimer(ITIMER_REAL, &timer, NULL) == 0;
}
