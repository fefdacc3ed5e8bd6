#include "src/model/row_names.h"

// Origins keeps a label only with a line, so rows without one take lines that no file reaches.
#define FIRST_UNREAD_LINE (UINT64_C(1) << 62)
// What two exceptions take besides their labels.
enum { EXCEPTIONS_BYTES = 40 };

static void append(Origins *origins, size_t row, const char *name) {
  VECTOR_RESERVE(origins->exceptions,
                 origins->exceptions.size + EXCEPTIONS_BYTES + strlen(name) + 1);
  while (origins->rows <= row)
    origins_add(origins,
                (RowPlace){FIRST_UNREAD_LINE + origins->rows, origins->rows == row ? name : NULL});
}

static void rebuild(Origins *origins, size_t renamed, const char *name, Origins *spare) {
  OriginWalk walk = origins_walk(origins);
  for (size_t row = 0; row < origins->rows; row++) {
    const RowPlace place = origins_next(&walk);
    origins_add(spare, (RowPlace){place.line, row == renamed ? name : place.label});
  }
  const Origins replaced = *origins;
  *origins = *spare;
  *spare = replaced;
}

void model_name_row(Model *model, size_t row, const char *name, Origins *spare) {
  Origins *origins = model_origins(model);
  if (row < origins->rows) {
    rebuild(origins, row, name, spare);
    return;
  }
  // The name may be another row's, which moves when the labels grow.
  VECTOR_EXTEND(spare->exceptions, strlen(name) + 1);
  append(origins, row, memcpy(spare->exceptions.data, name, spare->exceptions.size));
}

uint64_t place_file_line(RowPlace place) { return place.line < FIRST_UNREAD_LINE ? place.line : 0; }

uint64_t model_row_file_line(const Model *model, size_t row) {
  return place_file_line((RowPlace){.line = model_row_line(model, row)});
}
