// Growable typed arrays. A zeroed vector is empty. The macros evaluate `vector` more than once.
#ifndef PBOPT_BASE_VECTOR_H
#define PBOPT_BASE_VECTOR_H

#include "src/base/memory.h"

#include <string.h>

#define VECTOR(Type)                                                                               \
  struct {                                                                                         \
    Type *data;                                                                                    \
    size_t size, capacity;                                                                         \
  }

void *vector_grow(void *data, size_t *capacity, size_t needed, size_t element_size);

#define VECTOR_RESERVE(vector, needed)                                                             \
  ((needed) > (vector).capacity                                                                    \
       ? (void)((vector).data = vector_grow((vector).data, &(vector).capacity, (needed),           \
                                            sizeof *(vector).data))                                \
       : (void)0)

#define VECTOR_PUSH(vector, ...)                                                                   \
  (VECTOR_RESERVE(vector, (vector).size + 1), (vector).data[(vector).size] = (__VA_ARGS__),        \
   (void)(vector).size++)

#define VECTOR_POP(vector) ((vector).data[--(vector).size])
#define VECTOR_LAST(vector) ((vector).data[(vector).size - 1])

// Lengthens the vector to `length` elements; the new ones are zero.
#define VECTOR_EXTEND(vector, length)                                                              \
  do {                                                                                             \
    const size_t length_ = (length);                                                               \
    if (length_ > (vector).size) {                                                                 \
      VECTOR_RESERVE(vector, length_);                                                             \
      memset((vector).data + (vector).size, 0, (length_ - (vector).size) * sizeof *(vector).data); \
      (vector).size = length_;                                                                     \
    }                                                                                              \
  } while (0)

#define VECTOR_SHRINK(vector)                                                                      \
  ((vector).data = memory_resize((vector).data, (vector).size, sizeof *(vector).data),             \
   (void)((vector).capacity = (vector).size))

#define VECTOR_RELEASE(vector)                                                                     \
  (memory_free((vector).data), (vector).data = NULL, (void)((vector).size = (vector).capacity = 0))

// Points `item` at each element in turn. The body must not make the vector grow.
#define FOR_EACH(item, vector)                                                                     \
  for (__typeof__(*(vector).data) *item = (vector).data, *const item##_end =                       \
                                                             item ? item + (vector).size : item;   \
       item != item##_end; item++)

#endif
