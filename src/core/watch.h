// What a literal must wake up when it becomes false.
#ifndef PBOPT_CORE_WATCH_H
#define PBOPT_CORE_WATCH_H

#include "src/base/memory.h"
#include "src/core/constraint.h"

#include <assert.h>

typedef enum { WATCH_BINARY, WATCH_CLAUSE, WATCH_CARDINALITY } WatchKind;

typedef struct {
  union {
    Literal blocker; // clauses: another literal, whose truth saves the visit
    uint32_t index;  // cardinality: where the watched literal is
  };
  uint32_t tagged; // the reference, then two bits of kind
} Watch;

static inline Watch watch_of(WatchKind kind, Ref ref, uint32_t blocker_or_index) {
  assert(ref < MAX_REF);
  return (Watch){{blocker_or_index}, ref << 2 | kind};
}
static inline WatchKind watch_kind(Watch watch) { return (WatchKind)(watch.tagged & 3); }
static inline Ref watch_ref(Watch watch) { return watch.tagged >> 2; }

typedef enum { WATCH_STAYS, WATCH_MOVED, WATCH_CONFLICT } Visit;

// The index in a watch of a counted 32-bit constraint, which seldom needs more than its slot.
#define COUNTED UINT32_MAX

typedef struct {
  uint32_t slot;
  uint32_t coefficient; // 0 for the wide forms
  uint32_t index;
} LinearWatch;

// The part of a linear constraint that every assignment touches, packed apart from the arena.
typedef struct {
  int64_t surplus;
  Ref ref;
  uint8_t group; // copies of the constraint's own
  bool parked;
} Slot;

typedef struct {
  Watch *data;
  uint32_t size, capacity;
} WatchList;

typedef struct {
  LinearWatch *data;
  uint32_t size, capacity;
} LinearWatchList;

// Linear watches are apart because backtracking visits them too.
typedef struct {
  WatchList clausal;
  LinearWatchList linear;
} Watches;

void *watches_grow(void *data, uint32_t *capacity, size_t watch_size);
// Gives back the room of lists that are far below their peak.
void watches_shrink(Watches *watches);

#define WATCH_PUSH(list, watch)                                                                    \
  do {                                                                                             \
    if ((list).size == (list).capacity)                                                            \
      (list).data = watches_grow((list).data, &(list).capacity, sizeof *(list).data);              \
    (list).data[(list).size++] = (watch);                                                          \
  } while (0)

#endif
