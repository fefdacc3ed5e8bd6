#include "src/base/memory.h"

#include <setjmp.h>

// Each thread unwinds its own stack, so solvers in different threads still share nothing.
static _Thread_local jmp_buf *innermost_guard;

bool memory_guarded(void (*work)(void *state), void *state) {
  jmp_buf guard;
  jmp_buf *const outer = innermost_guard;
  if (setjmp(guard)) {
    innermost_guard = outer;
    return false;
  }
  innermost_guard = &guard;
  work(state);
  innermost_guard = outer;
  return true;
}

_Noreturn void memory_exhausted(void) {
  if (!innermost_guard)
    abort();
  longjmp(*innermost_guard, 1);
}

void *memory_zeroed(size_t count, size_t size) {
  void *block = calloc(count ? count : 1, size);
  if (!block)
    memory_exhausted();
  return block;
}

void *memory_resize(void *block, size_t count, size_t size) {
  size_t bytes = 0;
  if (__builtin_mul_overflow(count, size, &bytes))
    memory_exhausted();
  void *resized = realloc(block, bytes ? bytes : 1);
  if (!resized)
    memory_exhausted();
  return resized;
}
