#include "src/core/watch.h"

// There are millions of lists, so they start at the smallest block that malloc gives.
enum { SMALLEST_BLOCK = 24 };
// However scarce memory is, a list grows by a share of its size, or filling it would be quadratic.
enum { LEAST_STEP = 2, LEAST_SHARE = 32 };

// Long constraints fill many lists at the same time, so a list grows by no larger a share than all
// memory in use could.
static uint32_t step_from(uint32_t size) {
  const size_t room = memory_room();
  const size_t used = memory_limit() - room;
  if (room >= used)
    return size;
  return LEAST_STEP + size / LEAST_SHARE +
         (uint32_t)((double)size * (double)room / (double)used / 2);
}

void *watches_grow(void *data, uint32_t *capacity, size_t watch_size) {
  const uint32_t grown =
      *capacity ? *capacity + step_from(*capacity) : (uint32_t)(SMALLEST_BLOCK / watch_size);
  assert(grown > *capacity);
  data = memory_resize(data, grown, watch_size);
  *capacity = grown;
  return data;
}

static void *fit(void *data, uint32_t size, uint32_t *capacity, size_t watch_size) {
  assert(size <= *capacity);
  if (!size) {
    memory_free(data);
    *capacity = 0;
    return NULL;
  }
  const uint32_t wanted = size + step_from(size);
  if (wanted >= *capacity)
    return data;
  data = memory_resize(data, wanted, watch_size);
  *capacity = wanted;
  return data;
}

void watches_shrink(Watches *watches) {
  WatchList *clausal = &watches->clausal;
  LinearWatchList *linear = &watches->linear;
  clausal->data = fit(clausal->data, clausal->size, &clausal->capacity, sizeof *clausal->data);
  linear->data = fit(linear->data, linear->size, &linear->capacity, sizeof *linear->data);
}
