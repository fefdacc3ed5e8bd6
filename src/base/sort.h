// Sorts 64-bit keys. Callers pack the rank into the high half and the item into the low half.
#ifndef PBOPT_BASE_SORT_H
#define PBOPT_BASE_SORT_H

#include "src/base/vector.h"

#include <stdint.h>

typedef VECTOR(uint64_t) Keys;

static inline uint64_t key_of(uint32_t rank, uint32_t item) { return (uint64_t)rank << 32 | item; }
static inline uint32_t key_rank(uint64_t key) { return (uint32_t)(key >> 32); }
static inline uint32_t key_item(uint64_t key) { return (uint32_t)key; }

// For a number that is not negative, as such floats ascend with their bits.
static inline uint32_t descending_rank(double value) {
  const float narrow = (float)value;
  uint32_t bits = 0;
  memcpy(&bits, &narrow, sizeof bits);
  return ~bits;
}

// By ascending rank; keys of one rank keep their order.
void sort_keys(Keys *keys);
// By ascending rank, and then item.
void sort_whole_keys(Keys *keys);
// Ascending by all bits from that one up, a multiple of 8. The keys must be followed by room for as
// many more.
void sort_words(uint64_t *keys, size_t size, unsigned first_bit);

#endif
