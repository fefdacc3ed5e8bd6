#define _DEFAULT_SOURCE

#include "src/base/memory.h"

#include <setjmp.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __APPLE__
#include <malloc/malloc.h>
#define malloc_usable_size malloc_size
#else
#include <malloc.h>
#endif

// What the allocator keeps beside each block.
enum { BLOCK_OVERHEAD = sizeof(size_t) };
enum { LARGE_BLOCK_BYTES = 4 << 20 };
// Under a limit, pages go back to the system once this part of it, and these bytes, have been
// freed.
enum { FREED_SHARE = 32, LEAST_FREED_BYTES = 1 << 19 };

// In front of a tracked block.
struct Tracked {
  MemoryAccount *account; // NULL if it is in no list, or is only waiting there to be freed
  Tracked *next, **link;
};

// Each thread has its own, so solvers in different threads still share nothing.
static _Thread_local jmp_buf *innermost_guard;
static _Thread_local MemoryAccount *present_account;

bool memory_accounted(MemoryAccount *account, void (*work)(void *state), void *state) {
  jmp_buf guard;
  jmp_buf *const outer_guard = innermost_guard;
  MemoryAccount *const outer_account = present_account;
  volatile bool completed = false;
  if (!setjmp(guard)) {
    innermost_guard = &guard;
    present_account = account;
    work(state);
    completed = true;
  }
  innermost_guard = outer_guard;
  present_account = outer_account;
  return completed;
}

bool memory_guarded(void (*work)(void *state), void *state) {
  return memory_accounted(present_account, work, state);
}

size_t memory_limit(void) {
  return present_account && present_account->limit
             ? present_account->limit + present_account->overdraft
             : SIZE_MAX;
}

size_t memory_room(void) {
  const size_t limit = memory_limit();
  if (limit == SIZE_MAX)
    return SIZE_MAX;
  return limit > present_account->used ? limit - present_account->used : 0;
}

_Noreturn void memory_exhausted(void) {
  if (!innermost_guard)
    abort();
  if (present_account)
    present_account->ran_out = true;
  longjmp(*innermost_guard, 1);
}

static size_t booked_size(void *block) {
  return block && present_account ? malloc_usable_size(block) + BLOCK_OVERHEAD : 0;
}

// Freed memory stays resident, though it is not booked, until the allocator is told to let go.
static void note_freed(MemoryAccount *account, size_t bytes) {
  account->freed += bytes;
  if (!account->limit || account->freed < account->limit / FREED_SHARE + LEAST_FREED_BYTES)
    return;
  account->freed = 0;
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

static void *book(void *block, size_t returned) {
  if (present_account) {
    size_t *used = &present_account->used;
    *used = (*used > returned ? *used - returned : 0) + booked_size(block);
    if (returned)
      note_freed(present_account, returned);
  }
  return block;
}

void memory_overdraw(size_t bytes) {
  if (present_account)
    present_account->overdraft = bytes < SIZE_MAX - present_account->limit ? bytes : 0;
}

void memory_lend(size_t bytes) {
  if (present_account)
    present_account->used += bytes;
}

void memory_take_back(size_t bytes) { book(NULL, bytes); }

static size_t product(size_t count, size_t size) {
  size_t bytes = 0;
  if (__builtin_mul_overflow(count, size, &bytes))
    memory_exhausted();
  return bytes ? bytes : 1;
}

// Small pages by the hundred thousand are slow to get, and to give back when time is up. The advice
// covers the block's whole mapping, because realloc() has to copy one that is split.
static void *prefer_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (bytes >= LARGE_BLOCK_BYTES) {
    const size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)block - offset, offset + malloc_usable_size(block), MADV_HUGEPAGE);
  }
#else
  (void)bytes;
#endif
  return block;
}

void *memory_zeroed(size_t count, size_t size) {
  const size_t bytes = product(count, size);
  void *block = bytes <= memory_room() ? calloc(bytes, 1) : NULL;
  if (!block)
    memory_exhausted();
  return book(prefer_huge_pages(block, bytes), 0);
}

void *memory_resize(void *block, size_t count, size_t size) {
  const size_t bytes = product(count, size);
  const size_t held = booked_size(block);
  const size_t usable = held ? held - BLOCK_OVERHEAD : 0;
  // Even so the allocator might round it up to another page, past the limit.
  if (bytes <= usable && bytes >= usable - usable / 16)
    return block;
  void *resized = bytes <= usable || bytes - usable <= memory_room() ? realloc(block, bytes) : NULL;
  if (!resized)
    memory_exhausted();
  return book(prefer_huge_pages(resized, bytes), held);
}

void *memory_try(size_t bytes) {
  return book(bytes <= memory_room() ? malloc(bytes ? bytes : 1) : NULL, 0);
}

void memory_free(void *block) {
  const size_t held = booked_size(block);
  free(block);
  book(NULL, held);
}

void *memory_try_tracked(size_t bytes) {
  Tracked *head = memory_try(sizeof *head + bytes);
  if (!head)
    return NULL;
  MemoryAccount *account = present_account;
  *head = (Tracked){0};
  if (account && account->tracks) {
    *head = (Tracked){account, account->tracked, &account->tracked};
    if (head->next)
      head->next->link = &head->next;
    account->tracked = head;
  }
  return head + 1;
}

void memory_free_tracked(void *block) {
  Tracked *head = (Tracked *)block - 1;
  if (head->account) {
    // Another thread may be at work on that list.
    if (head->account != present_account) {
      head->account = NULL;
      return;
    }
    *head->link = head->next;
    if (head->next)
      head->next->link = head->link;
  }
  memory_free(head);
}

// Unless memory ran out, a block that is still in use is a leak for the sanitizer to find.
void memory_close(MemoryAccount *account) {
  while (account->tracked) {
    Tracked *head = account->tracked;
    account->tracked = head->next;
    if (account->ran_out || !head->account)
      free(head);
  }
}
