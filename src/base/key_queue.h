// A queue that gives out its keys rank by rank, for ranks that never fall below the last one taken.
// It is a radix heap, which reads and writes memory in sequence.
#ifndef PBOPT_BASE_KEY_QUEUE_H
#define PBOPT_BASE_KEY_QUEUE_H

#include "src/base/sort.h"

// A zeroed queue is empty.
typedef struct {
  Keys buckets[32 + 1]; // by the length of the part in which a rank differs from the last
  Keys taken;
  uint32_t last_rank;
} KeyQueue;

void key_queue_release(KeyQueue *queue);
void key_queue_push(KeyQueue *queue, uint64_t key);
// Moves the keys of the least rank to `taken`, in ascending order. False if there are none.
bool key_queue_take(KeyQueue *queue);

#endif
