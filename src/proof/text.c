#include "src/proof/text.h"

void text_wide_number(Text *text, uint64_t number) {
  char digits[WORD_ROOM];
  size_t start = sizeof digits;
  digits[--start] = ' ';
  do
    digits[--start] = (char)('0' + number % 10);
  while (number /= 10);
  text_bytes(text, digits + start, sizeof digits - start);
}

void text_signed_integer(Text *text, Integer number) {
  // Room comes first, so that running out of memory cannot leak the digits.
  text_room(text, integer_bits(number) / 3 + WORD_ROOM);
  char *digits = integer_format(number);
  text_string(text, digits);
  text_string(text, " ");
  memory_free(digits);
}

void spellings_release(Spellings *spellings) {
  VECTOR_RELEASE(spellings->variables);
  VECTOR_RELEASE(spellings->long_names);
}

void spellings_set(Spellings *spellings, Variable variable, const char *prefix, const char *name,
                   bool is_flipped) {
  Text *pool = &spellings->long_names;
  const size_t start = pool->size;
  text_string(pool, "~");
  text_string(pool, prefix);
  text_string(pool, name);
  text_bytes(pool, " ", sizeof " ");
  const size_t size = pool->size - start - 1;
  Spelling spelling = {.is_flipped = is_flipped};
  if (size <= sizeof spelling.bytes) {
    memcpy(spelling.bytes, pool->data + start, size);
    spelling.size = (uint8_t)size;
    pool->size = start;
  } else {
    memcpy(spelling.bytes, &start, sizeof start);
  }
  VECTOR_EXTEND(spellings->variables, (size_t)variable + 1);
  spellings->variables.data[variable] = spelling;
}
