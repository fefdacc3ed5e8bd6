#include "src/proof/pairs.h"

enum { FIRST_CAPACITY = 64 };

static void grow(Pairs *pairs) {
  const size_t capacity = pairs->capacity ? 2 * pairs->capacity : FIRST_CAPACITY;
  const Pairs grown = {memory_zeroed(capacity, sizeof(PairEntry)), capacity, pairs->count};
  for (size_t i = 0; i < pairs->capacity; i++)
    if (pairs->entries[i].key)
      *pairs_entry(&grown, pairs->entries[i].key) = pairs->entries[i];
  memory_free(pairs->entries);
  *pairs = grown;
}

ProofId pairs_insert(Pairs *pairs, Literal one, Literal other, ProofId id) {
  if (4 * pairs->count >= 3 * pairs->capacity)
    grow(pairs);
  const uint64_t key = pair_key(one, other);
  PairEntry *entry = pairs_entry(pairs, key);
  const ProofId before = entry->id;
  pairs->count += !entry->key;
  *entry = (PairEntry){key, id};
  return before;
}
