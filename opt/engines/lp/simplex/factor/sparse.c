#include "opt/engines/lp/simplex/factor/sparse.h"

#include <assert.h>

void packed_grow(Packed *packed, size_t needed) {
  const size_t capacity = needed + needed / 2;
  if (capacity > UINT32_MAX)
    memory_exhausted();
  packed->indices = memory_resize(packed->indices, capacity, sizeof *packed->indices);
  packed->values = memory_resize(packed->values, capacity, sizeof *packed->values);
  packed->capacity = (uint32_t)capacity;
}

void packed_release(Packed *packed) {
  memory_free(packed->indices);
  memory_free(packed->values);
  *packed = (Packed){0};
}

void lines_release(Lines *lines) {
  VECTOR_RELEASE(lines->starts);
  packed_release(&lines->entries);
}

void lines_truncate(Lines *lines, uint32_t count) {
  VECTOR_EXTEND(lines->starts, 1);
  assert(count <= lines_count(lines));
  lines->starts.size = (size_t)count + 1;
  lines->entries.size = lines->starts.data[count];
}

void lines_transpose(Lines *transposed, const Lines *lines, uint32_t count) {
  const Packed *entries = &lines->entries;
  transposed->starts.size = transposed->entries.size = 0;
  VECTOR_EXTEND(transposed->starts, (size_t)count + 2);
  packed_reserve(&transposed->entries, entries->size);
  // Shifted by one, so that filling the lines leaves each start in its place.
  uint32_t *next = transposed->starts.data + 1;
  for (uint32_t entry = 0; entry < entries->size; entry++) {
    assert(entries->indices[entry] < count);
    next[entries->indices[entry] + 1]++;
  }
  for (uint32_t line = 1; line < count; line++)
    next[line] += next[line - 1];
  for (uint32_t line = 0; line < lines_count(lines); line++) {
    FOR_LINE (entry, lines, line) {
      const uint32_t place = next[entries->indices[entry]]++;
      transposed->entries.indices[place] = line;
      transposed->entries.values[place] = entries->values[entry];
    }
  }
  transposed->entries.size = entries->size;
  transposed->starts.size--;
}
