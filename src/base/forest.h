// Disjoint sets of the numbers from 0. The root of a set is its least member.
#ifndef PBOPT_BASE_FOREST_H
#define PBOPT_BASE_FOREST_H

#include "src/base/vector.h"

#include <stdint.h>

typedef VECTOR(uint32_t) Forest;

// Makes each number below the size a set of its own.
static inline void forest_reset(Forest *forest, size_t size) {
  VECTOR_RESERVE(*forest, size);
  for (forest->size = 0; forest->size < size; forest->size++)
    forest->data[forest->size] = (uint32_t)forest->size;
}

static inline uint32_t forest_root(Forest *forest, uint32_t member) {
  uint32_t *parents = forest->data;
  while (parents[member] != member)
    member = parents[member] = parents[parents[member]];
  return member;
}

static inline void forest_unite(Forest *forest, uint32_t one, uint32_t other) {
  one = forest_root(forest, one);
  other = forest_root(forest, other);
  forest->data[one < other ? other : one] = one < other ? one : other;
}

#endif
