#include "src/base/sort.h"

enum { INSERTION_LIMIT = 40, BUCKETS = 256 };

static inline void insertion_sort(uint64_t *keys, size_t size, unsigned first_bit) {
  for (size_t i = 1; i < size; i++) {
    const uint64_t key = keys[i];
    size_t j = i;
    for (; j && keys[j - 1] >> first_bit > key >> first_bit; j--)
      keys[j] = keys[j - 1];
    keys[j] = key;
  }
}

static void distribute(const uint64_t *from, uint64_t *to, size_t size, unsigned shift) {
  uint32_t starts[BUCKETS] = {0};
  for (size_t i = 0; i < size; i++)
    starts[from[i] >> shift & (BUCKETS - 1)]++;
  uint32_t start = 0;
  for (size_t bucket = 0; bucket < BUCKETS; bucket++) {
    const uint32_t count = starts[bucket];
    starts[bucket] = start;
    start += count;
  }
  for (size_t i = 0; i < size; i++)
    to[starts[from[i] >> shift & (BUCKETS - 1)]++] = from[i];
}

void sort_words(uint64_t *keys, size_t size, unsigned first_bit) {
  uint64_t *from = keys;
  uint64_t *to = from + size;
  uint64_t differing = 0;
  for (size_t i = 1; i < size; i++)
    differing |= from[i] ^ from[0];
  for (unsigned shift = first_bit; shift < 64; shift += 8) {
    if (!(differing >> shift & (BUCKETS - 1)))
      continue;
    distribute(from, to, size, shift);
    uint64_t *const sorted = to;
    to = from;
    from = sorted;
  }
  if (from != keys)
    memcpy(keys, from, size * sizeof *from);
}

static inline void sort_from(Keys *keys, unsigned first_bit) {
  if (keys->size <= INSERTION_LIMIT) {
    insertion_sort(keys->data, keys->size, first_bit);
    return;
  }
  VECTOR_RESERVE(*keys, 2 * keys->size);
  sort_words(keys->data, keys->size, first_bit);
}

void sort_keys(Keys *keys) { sort_from(keys, 32); }

void sort_whole_keys(Keys *keys) { sort_from(keys, 0); }
