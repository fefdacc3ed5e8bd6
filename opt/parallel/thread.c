#define _GNU_SOURCE

#include "opt/parallel/thread.h"

#include "opt/parallel/cgroup.h"

#include <sched.h>
#include <signal.h>
#include <unistd.h>

// What a main thread usually has. Some systems give other threads far less.
enum { STACK_BYTES = 8 << 20 };

bool thread_start(pthread_t *thread, void *(*run)(void *state), void *state) {
  static const int faults[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV};
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes))
    return false;
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  sigset_t blocked;
  sigset_t before;
  sigfillset(&blocked);
  for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
    sigdelset(&blocked, faults[i]);
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  const bool started = !pthread_create(thread, &attributes, run, state);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  pthread_attr_destroy(&attributes);
  return started;
}

static long usable_processors(void) {
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (!sched_getaffinity(0, sizeof allowed, &allowed))
    return CPU_COUNT(&allowed);
#endif
  return sysconf(_SC_NPROCESSORS_ONLN);
}

uint32_t thread_count(const Settings *settings) {
  if (settings->threads != THREADS_AUTO)
    return settings->threads;
  const long processors = usable_processors();
  const uint32_t most = cgroup_processors("", MOST_THREADS);
  return processors < 1 ? 1 : processors < most ? (uint32_t)processors : most;
}
