// The ids of the binary clauses, which have no place of their own to keep one.
#ifndef PBOPT_PROOF_PAIRS_H
#define PBOPT_PROOF_PAIRS_H

#include "src/proof/proof.h"

typedef struct {
  uint64_t key; // 0 in a free entry
  ProofId id;
} PairEntry;

// An open-addressed table. A zeroed one is empty.
typedef struct {
  PairEntry *entries;
  size_t capacity, count;
  unsigned shift;            // takes a hash down to an index
  VECTOR(PairEntry) pending; // enter the table together, so that their cache misses overlap
} Pairs;

static inline uint64_t pair_key(Literal one, Literal other) {
  return one < other ? (uint64_t)one << 32 | other : (uint64_t)other << 32 | one;
}

static inline size_t pairs_home(const Pairs *pairs, uint64_t key) {
  return (key * 0x9e3779b97f4a7c15) >> pairs->shift;
}

static inline PairEntry *pairs_entry(const Pairs *pairs, uint64_t key) {
  size_t index = pairs_home(pairs, key);
  while (pairs->entries[index].key != key && pairs->entries[index].key)
    index = (index + 1) & (pairs->capacity - 1);
  return &pairs->entries[index];
}

// For a table that is not empty.
static inline void pairs_prefetch(const Pairs *pairs, uint64_t key) {
  __builtin_prefetch(&pairs->entries[pairs_home(pairs, key)]);
}

// For a clause that is there, when none is pending. A few are asked for again and again, so it
// changes places with the entry in its home, which stays in the same unbroken run.
static inline ProofId pairs_find(Pairs *pairs, uint64_t key) {
  PairEntry *home = &pairs->entries[pairs_home(pairs, key)];
  if (home->key != key) {
    PairEntry *entry = pairs_entry(pairs, key);
    const PairEntry found = *entry;
    if (!found.key)
      return 0;
    *entry = *home;
    *home = found;
  }
  return home->id;
}

static inline void pairs_set(Pairs *pairs, uint64_t key, ProofId id) {
  VECTOR_PUSH(pairs->pending, (PairEntry){key, id});
}

// Enters the pending ones, and appends the ids that they replace, unless those are 0.
void pairs_settle(Pairs *pairs, ProofIds *replaced);
void pair_table_release(Pairs *pairs);

#endif
