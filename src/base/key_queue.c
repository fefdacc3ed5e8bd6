#include "src/base/key_queue.h"

#include <assert.h>

enum { BUCKETS = sizeof(KeyQueue){0}.buckets / sizeof(Keys) };

void key_queue_release(KeyQueue *queue) {
  for (size_t i = 0; i < BUCKETS; i++)
    VECTOR_RELEASE(queue->buckets[i]);
  VECTOR_RELEASE(queue->taken);
  queue->last_rank = 0;
}

void key_queue_push(KeyQueue *queue, uint64_t key) {
  assert(key_rank(key) >= queue->last_rank);
  const uint32_t differing = key_rank(key) ^ queue->last_rank;
  Keys *bucket = &queue->buckets[differing ? 32 - __builtin_clz(differing) : 0];
  VECTOR_PUSH(*bucket, key);
}

// The keys all go to earlier buckets, and the least of them to the first.
static void spread(KeyQueue *queue, Keys *bucket) {
  uint32_t least = UINT32_MAX;
  FOR_EACH (key, *bucket)
    least = key_rank(*key) < least ? key_rank(*key) : least;
  queue->last_rank = least;
  FOR_EACH (key, *bucket)
    key_queue_push(queue, *key);
  bucket->size = 0;
}

bool key_queue_take(KeyQueue *queue) {
  queue->taken.size = 0;
  Keys *bucket = queue->buckets;
  while (!bucket->size)
    if (++bucket == queue->buckets + BUCKETS)
      return false;
  if (bucket != queue->buckets)
    spread(queue, bucket);
  const Keys least = queue->buckets[0];
  queue->buckets[0] = queue->taken;
  queue->taken = least;
  sort_whole_keys(&queue->taken);
  return true;
}
