#include "cli/abort.h"

#include "cli/delivery.h"
#include "cli/output.h"
#include "cli/resources.h"
#include "cli/signals.h"

#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#define DEADLOCK_SECONDS 3.0

enum { LOOK_MILLISECONDS = 20 };

static pthread_t command_thread;
static void (*_Atomic last_resort)(void);
static atomic_bool received, is_own_fault, halted_command, reported;

static void wait_while_others_write(void) {
  uint64_t seen = delivery_attempts();
  for (double since = resources_seconds(); resources_seconds() - since < DEADLOCK_SECONDS;) {
    poll(NULL, 0, LOOK_MILLISECONDS);
    if (seen != delivery_attempts())
      since = resources_seconds();
    seen = delivery_attempts();
  }
}

// The abort may have come from inside malloc(), so nothing on the way to the answer allocates.
static void on_abort(int number, siginfo_t *origin, void *context) {
  (void)number;
  (void)context;
  const bool is_from_outside = origin->si_pid != getpid();
  is_own_fault |= !is_from_outside;
  received = true;
  signals_stop();
  if (is_from_outside)
    return;
  halted_command |= pthread_equal(pthread_self(), command_thread) != 0;
  wait_while_others_write();
  signals_unblock();
  void (*answer)(void) = last_resort;
  if (answer)
    answer();
  abort_report();
  _exit(EXIT_BROKEN);
}

void abort_attach(void) {
  command_thread = pthread_self();
  struct sigaction action = {.sa_sigaction = on_abort, .sa_flags = SA_SIGINFO};
  sigemptyset(&action.sa_mask);
  sigaction(SIGABRT, &action, NULL);
}

void abort_set_last_resort(void (*answer)(void)) { last_resort = answer; }

bool abort_received(void) { return received; }

bool abort_halted_command(void) { return halted_command; }

bool abort_report(void) {
  if (received && !atomic_exchange(&reported, true))
    complain("aborted by SIGABRT%s; the answer is the best so far",
             is_own_fault ? ", a failed check in pbopt or a library (for Clp's, try --lp=off)"
                          : " from another process");
  return received;
}
