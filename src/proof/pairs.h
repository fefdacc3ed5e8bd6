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
} Pairs;

static inline uint64_t pair_key(Literal one, Literal other) {
  return one < other ? (uint64_t)one << 32 | other : (uint64_t)other << 32 | one;
}

static inline PairEntry *pairs_entry(const Pairs *pairs, uint64_t key) {
  const size_t mask = pairs->capacity - 1;
  size_t index = (key * 0x9e3779b97f4a7c15) >> __builtin_clzll(mask);
  while (pairs->entries[index].key != key && pairs->entries[index].key)
    index = (index + 1) & mask;
  return &pairs->entries[index];
}

// For a clause that is there.
static inline ProofId pairs_find(const Pairs *pairs, Literal one, Literal other) {
  return pairs_entry(pairs, pair_key(one, other))->id;
}

// Returns the id that the clause had before, or 0.
ProofId pairs_insert(Pairs *pairs, Literal one, Literal other, ProofId id);

#endif
