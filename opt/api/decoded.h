// A solution of a typed model, or one that a query found. Its values are formatted at once, so that
// asking cannot fail.
#ifndef PBOPT_OPT_API_DECODED_H
#define PBOPT_OPT_API_DECODED_H

#include "src/model/translate/translate.h"

// A zeroed one is empty.
typedef struct {
  Point point;
  VECTOR(char) texts;    // each ends in NUL
  VECTOR(size_t) starts; // by variable
  char *number;          // on its way into the texts
} Decoded;

void decoded_release(Decoded *decoded);
// From a solution of the 0/1 model, in place of what it held.
void decoded_fill(Decoded *decoded, const Translation *translation, const bool *bits);
void decoded_copy(Decoded *decoded, const Point *point);

static inline const char *decoded_text(const Decoded *decoded, Variable variable) {
  return decoded->texts.data + decoded->starts.data[variable];
}

#endif
