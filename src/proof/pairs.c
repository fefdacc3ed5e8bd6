#include "src/proof/pairs.h"

enum { FIRST_CAPACITY = 64, PREFETCH_DISTANCE = 16, KEPT_PENDING_ROOM = 1 << 10 };

static void make_room(Pairs *pairs, size_t count) {
  size_t capacity = pairs->capacity ? pairs->capacity : FIRST_CAPACITY;
  while (4 * count > 3 * capacity)
    capacity *= 2;
  if (capacity == pairs->capacity)
    return;
  const Pairs grown = {.entries = memory_zeroed(capacity, sizeof(PairEntry)),
                       .capacity = capacity,
                       .shift = (unsigned)__builtin_clzll(capacity - 1)};
  for (size_t i = 0; i < pairs->capacity; i++)
    if (pairs->entries[i].key)
      *pairs_entry(&grown, pairs->entries[i].key) = pairs->entries[i];
  memory_free(pairs->entries);
  pairs->entries = grown.entries;
  pairs->capacity = capacity;
  pairs->shift = grown.shift;
}

void pairs_settle(Pairs *pairs, ProofIds *replaced) {
  const PairEntry *pending = pairs->pending.data;
  const size_t size = pairs->pending.size;
  make_room(pairs, pairs->count + size);
  for (size_t i = 0; i < size; i++) {
    if (i + PREFETCH_DISTANCE < size)
      pairs_prefetch(pairs, pending[i + PREFETCH_DISTANCE].key);
    PairEntry *entry = pairs_entry(pairs, pending[i].key);
    if (entry->id)
      VECTOR_PUSH(*replaced, entry->id);
    pairs->count += !entry->key;
    *entry = pending[i];
  }
  pairs->pending.size = 0;
  if (pairs->pending.capacity > KEPT_PENDING_ROOM)
    VECTOR_RELEASE(pairs->pending);
}

void pair_table_release(Pairs *pairs) {
  memory_free(pairs->entries);
  VECTOR_RELEASE(pairs->pending);
}
