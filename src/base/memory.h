// Allocation that never returns NULL: a failure unwinds to the caller of memory_guarded().
#ifndef PBOPT_BASE_MEMORY_H
#define PBOPT_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

typedef struct Tracked Tracked;

// The bytes that one solver holds. Passing the limit counts as running out of memory.
typedef struct {
  size_t used;
  size_t limit;     // 0 for none
  size_t overdraft; // allowed beyond it
  size_t freed;     // since pages last went back to the system
  // An account that tracks must stay in place, outlive its blocks, and end with memory_close().
  bool tracks;
  bool ran_out;
  Tracked *tracked;
} MemoryAccount;

// Runs work(state), and returns false if memory ran out in it. What the work was building must
// then only be freed.
bool memory_guarded(void (*work)(void *state), void *state);
// The same, with what the work allocates and frees booked to the account.
bool memory_accounted(MemoryAccount *account, void (*work)(void *state), void *state);

// The present account's limit and what is left of it; both SIZE_MAX without one.
size_t memory_limit(void);
size_t memory_room(void);
// Lets the present account pass its limit by that much, from now on.
void memory_overdraw(size_t bytes);
// Counts bytes as used, while accounts of other threads have them as their limits.
void memory_lend(size_t bytes);
void memory_take_back(size_t bytes);

_Noreturn void memory_exhausted(void);

void *memory_zeroed(size_t count, size_t size);
void *memory_resize(void *block, size_t count, size_t size);
// NULL on failure, for the allocation hooks of libraries, which must not be unwound.
void *memory_try(size_t bytes);
void memory_free(void *block);

// The same two for blocks that local variables may own, and so lose when they are unwound. An
// account that tracks keeps a list of them. They are word-aligned, and any thread may free them.
void *memory_try_tracked(size_t bytes);
void memory_free_tracked(void *block);
// Frees what was lost, after all else has been freed.
void memory_close(MemoryAccount *account);

#endif
