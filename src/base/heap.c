#include "src/base/heap.h"

void heap_extend(Heap *heap, size_t count) {
  VECTOR_RESERVE(heap->items, count);
  VECTOR_EXTEND(heap->places, count);
  VECTOR_EXTEND(heap->scores, count);
}

void heap_release(Heap *heap) {
  VECTOR_RELEASE(heap->items);
  VECTOR_RELEASE(heap->places);
  VECTOR_RELEASE(heap->scores);
}

static void put(Heap *heap, uint32_t index, uint32_t item) {
  heap->items.data[index] = item;
  heap->places.data[item] = index + 1;
}

static void sift_up(Heap *heap, uint32_t index, uint32_t item) {
  const double *scores = heap->scores.data;
  const double score = scores[item];
  while (index) {
    const uint32_t parent = (index - 1) / 2;
    const uint32_t above = heap->items.data[parent];
    if (scores[above] >= score)
      break;
    put(heap, index, above);
    index = parent;
  }
  put(heap, index, item);
}

void heap_insert(Heap *heap, uint32_t item) { sift_up(heap, (uint32_t)heap->items.size++, item); }

// The last item nearly always belongs at the bottom again, so the hole goes all the way down
// without comparing against it.
void heap_pop(Heap *heap) {
  const double *scores = heap->scores.data;
  const uint32_t *items = heap->items.data;
  heap->places.data[items[0]] = 0;
  const uint32_t last = VECTOR_POP(heap->items);
  const uint32_t size = (uint32_t)heap->items.size;
  if (!size)
    return;
  uint32_t index = 0;
  for (uint32_t child = 1; child + 1 < size; child = 2 * index + 1) {
    child += scores[items[child + 1]] > scores[items[child]];
    put(heap, index, items[child]);
    index = child;
  }
  if (2 * index + 2 == size) {
    put(heap, index, items[size - 1]);
    index = size - 1;
  }
  sift_up(heap, index, last);
}

void heap_raise(Heap *heap, uint32_t item, double increase) {
  heap->scores.data[item] += increase;
  if (heap_contains(heap, item))
    sift_up(heap, heap->places.data[item] - 1, item);
}
