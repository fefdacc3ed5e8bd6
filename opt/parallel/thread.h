// Starting threads, and how many the system lets run at once.
#ifndef PBOPT_OPT_PARALLEL_THREAD_H
#define PBOPT_OPT_PARALLEL_THREAD_H

#include "opt/problem/settings.h"

#include <pthread.h>

// The thread leaves the program's signals to others. False if the system refuses.
bool thread_start(pthread_t *thread, void *(*run)(void *state), void *state);

// The option's value, with `auto` resolved.
uint32_t thread_count(const Settings *settings);

#endif
