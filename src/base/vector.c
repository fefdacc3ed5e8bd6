#include "src/base/vector.h"

// Near the memory limit a vector takes only the first part of what is left, but at least the second
// part of itself: smaller steps would copy it over and over.
enum { SHARE_OF_ROOM = 4, LEAST_SHARE = 128 };

void *vector_grow(void *data, size_t *capacity, size_t needed, size_t element_size) {
  const size_t doubling = *capacity ? *capacity : 8;
  const size_t affordable = memory_room() / SHARE_OF_ROOM / element_size;
  size_t grown = *capacity + (doubling < affordable ? doubling : affordable);
  if (grown < *capacity + *capacity / LEAST_SHARE)
    grown = *capacity + *capacity / LEAST_SHARE;
  if (grown < needed)
    grown = needed;
  data = memory_resize(data, grown, element_size);
  *capacity = grown;
  return data;
}
