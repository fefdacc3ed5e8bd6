#include "src/base/vector.h"

// Near the memory limit a vector takes only this part of what is left, unless it needs more.
enum { SHARE_OF_ROOM = 4 };

void *vector_grow(void *data, size_t *capacity, size_t needed, size_t element_size) {
  const size_t doubling = *capacity ? *capacity : 8;
  const size_t affordable = memory_room() / SHARE_OF_ROOM / element_size;
  size_t grown = *capacity + (doubling < affordable ? doubling : affordable);
  if (grown < needed)
    grown = needed;
  data = memory_resize(data, grown, element_size);
  *capacity = grown;
  return data;
}
