// Checkers of whole structures exist only in a build with assertions. Each describes the first
// fault that it finds, or returns NULL. They charge no ticks, book no memory and change nothing.
#ifndef PBOPT_CORE_FAULT_H
#define PBOPT_CORE_FAULT_H

#include "src/base/random.h"
#include "src/base/trace.h"

#include <stddef.h>

// For assert(is_sound(...)), which alone would not show the description.
static inline bool is_sound(const char *fault) {
  if (fault)
    trace_line("fault", "%s", fault);
  return !fault;
}

// Sums of these compare two sets of pairs, in any order and without memory.
static inline uint64_t pair_hash(uint64_t first, uint64_t second) {
  return random_next(&(Random){random_next(&(Random){first}) + second});
}

#endif
