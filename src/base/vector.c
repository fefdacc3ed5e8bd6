#include "src/base/vector.h"

void *vector_grow(void *data, size_t *capacity, size_t needed, size_t element_size) {
  size_t grown = *capacity ? 2 * *capacity : 8;
  if (grown < needed)
    grown = needed;
  data = memory_resize(data, grown, element_size);
  *capacity = grown;
  return data;
}
