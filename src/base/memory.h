// Allocation that never returns NULL: a failure unwinds to the caller of memory_guarded().
#ifndef PBOPT_BASE_MEMORY_H
#define PBOPT_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

// Runs work(state), and returns false if memory ran out in it. What the work was building must
// then only be freed.
bool memory_guarded(void (*work)(void *state), void *state);

_Noreturn void memory_exhausted(void);

void *memory_zeroed(size_t count, size_t size);
void *memory_resize(void *block, size_t count, size_t size);

#endif
