#include "opt/api/decoded.h"

// Most values are one of these, and share its text.
static const char digits[] = {'0', '\0', '1', '\0'};

void decoded_release(Decoded *decoded) {
  point_release(&decoded->point);
  VECTOR_RELEASE(decoded->texts);
  VECTOR_RELEASE(decoded->starts);
  memory_free(decoded->number);
}

static size_t add_text(Decoded *decoded, const char *text, size_t size) {
  const size_t start = decoded->texts.size;
  VECTOR_EXTEND(decoded->texts, start + size);
  memcpy(decoded->texts.data + start, text, size);
  return start;
}

static size_t spell(Decoded *decoded, Rational value) {
  if (rational_is_zero(value))
    return 0;
  if (rational_is_whole(value) && integer_equal(value.numerator, integer_of(1)))
    return sizeof "0";
  memory_free(decoded->number);
  decoded->number = NULL;
  decoded->number = rational_format(value);
  return add_text(decoded, decoded->number, strlen(decoded->number) + 1);
}

static void spell_point(Decoded *decoded) {
  decoded->texts.size = decoded->starts.size = 0;
  add_text(decoded, digits, sizeof digits);
  FOR_EACH (value, decoded->point)
    VECTOR_PUSH(decoded->starts, spell(decoded, *value));
}

void decoded_fill(Decoded *decoded, const Translation *translation, const bool *bits) {
  point_release(&decoded->point);
  translation_decode(translation, bits, &decoded->point);
  spell_point(decoded);
}

void decoded_copy(Decoded *decoded, const Point *point) {
  point_release(&decoded->point);
  VECTOR_EXTEND(decoded->point, point->size);
  for (size_t i = 0; i < point->size; i++)
    rational_set(&decoded->point.data[i], point->data[i]);
  spell_point(decoded);
}
