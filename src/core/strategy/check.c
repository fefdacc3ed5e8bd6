#include "src/core/strategy/check.h"

#ifndef NDEBUG

static const char *heap_fault(const Heap *heap) {
  const uint32_t *items = heap->items.data;
  for (size_t i = 0; i < heap->items.size; i++) {
    if (items[i] >= heap->places.size || heap->places.data[items[i]] != i + 1)
      return "an item of the heap has the wrong place";
    if (i && heap->scores.data[items[(i - 1) / 2]] < heap->scores.data[items[i]])
      return "the heap is out of order";
  }
  size_t placed = 0;
  FOR_EACH (place, heap->places)
    placed += *place != 0;
  return placed == heap->items.size ? NULL : "a variable outside the heap has a place in it";
}

const char *decider_fault(const Cdcl *cdcl) {
  const Decider *decider = &cdcl->decider;
  for (Variable variable = 0; variable < cdcl->assignments.size; variable++) {
    const Preference *preference = &decider->preferences.data[variable];
    if (preference->rank >= decider->queue.size ||
        decider->queue.data[preference->rank] != variable)
      return "a variable has the wrong rank in the queue";
    const bool is_offered = preference->bumped ? heap_contains(&decider->heap, variable)
                                               : preference->rank >= decider->first_free;
    if (!is_offered && !value_of(cdcl, literal_of(variable, false)))
      return "a free variable would never be decided";
  }
  return heap_fault(&decider->heap);
}

#endif
