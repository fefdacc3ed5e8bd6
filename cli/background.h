// Starts the command's own threads, which mostly sleep.
#ifndef PBOPT_CLI_BACKGROUND_H
#define PBOPT_CLI_BACKGROUND_H

#include <pthread.h>
#include <stdbool.h>

// False if the system refuses.
static inline bool background_start(pthread_t *thread, void *(*run)(void *unused)) {
  enum { STACK_BYTES = 1 << 19 };
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes))
    return false;
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  const bool started = !pthread_create(thread, &attributes, run, NULL);
  pthread_attr_destroy(&attributes);
  return started;
}

#endif
