#include "src/proof/text.h"

char *text_put_wide_number(char *next, uint64_t number) {
  const uint64_t front = number / EIGHT_DIGITS_END;
  next = text_put_leading_digits(next, front < EIGHT_DIGITS_END ? front : front / EIGHT_DIGITS_END);
  if (front >= EIGHT_DIGITS_END)
    next = text_put_digits(next, eight_digits(front % EIGHT_DIGITS_END), 0);
  return text_put_digits(next, eight_digits(number % EIGHT_DIGITS_END), 0);
}

char *text_put_string(Text *text, char *next, const char *string) {
  text_close(text, next);
  text_string(text, string);
  return text_open(text);
}

char *text_put_signed_integer(Text *text, char *next, Integer number) {
  text_close(text, next);
  // Room comes first, so that running out of memory cannot leak the digits.
  text_room(text, integer_bits(number) / 3 + WORD_ROOM);
  char *digits = integer_format(number);
  text_string(text, digits);
  memory_free(digits);
  return text_put_string(text, text->data + text->size, " ");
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
  // A whole entry is copied even from behind the "~", so there must be room past the last.
  VECTOR_RESERVE(spellings->variables, (size_t)variable + 2);
  VECTOR_EXTEND(spellings->variables, (size_t)variable + 1);
  spellings->variables.data[variable] = spelling;
}
