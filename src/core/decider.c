#include "src/core/decider.h"

#include <assert.h>

void decider_initialise(Decider *decider, uint64_t seed) {
  *decider = (Decider){.increment = 1, .saving = true, .shuffles = seed, .random = {seed}};
}

// Seed 0 keeps the order of the input, which often has meaning; any other shuffles.
void decider_extend(Decider *decider, uint32_t variables) {
  assert(variables >= decider->queue.size);
  const uint32_t first = (uint32_t)decider->queue.size;
  heap_extend(&decider->heap, variables);
  VECTOR_EXTEND(decider->preferences, variables);
  VECTOR_EXTEND(decider->aims_by_variable, variables);
  VECTOR_EXTEND(decider->queue, variables);
  Variable *queue = decider->queue.data;
  for (uint32_t i = first; i < variables; i++) {
    const uint32_t other =
        decider->shuffles ? first + random_below(&decider->random, i - first + 1) : i;
    queue[i] = queue[other];
    queue[other] = i;
  }
  for (uint32_t i = first; i < variables; i++)
    decider->preferences.data[queue[i]].rank = i;
}

void decider_release(Decider *decider) {
  heap_release(&decider->heap);
  VECTOR_RELEASE(decider->preferences);
  VECTOR_RELEASE(decider->aims_by_variable);
  VECTOR_RELEASE(decider->queue);
}
