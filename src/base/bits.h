// Sets of bits in arrays of words.
#ifndef PBOPT_BASE_BITS_H
#define PBOPT_BASE_BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline bool has_bit(const uint64_t *words, size_t bit) {
  return words[bit / 64] >> bit % 64 & 1;
}

static inline void flip_bit(uint64_t *words, size_t bit) {
  words[bit / 64] ^= UINT64_C(1) << bit % 64;
}

#endif
