// A max-heap of small numbers by a score that only grows.
#ifndef PBOPT_BASE_HEAP_H
#define PBOPT_BASE_HEAP_H

#include "src/base/vector.h"

#include <stdint.h>

typedef struct {
  VECTOR(uint32_t) items;
  VECTOR(uint32_t) places; // by item: its index in `items` plus one, or 0
  VECTOR(double) scores;   // by item, whether it is in the heap or not
} Heap;

// Makes room for the items below `count`.
void heap_extend(Heap *heap, size_t count);
void heap_release(Heap *heap);

static inline bool heap_contains(const Heap *heap, uint32_t item) {
  return heap->places.data[item];
}
static inline uint32_t heap_top(const Heap *heap) { return heap->items.data[0]; }

void heap_insert(Heap *heap, uint32_t item);
void heap_pop(Heap *heap);
void heap_raise(Heap *heap, uint32_t item, double increase);

#endif
