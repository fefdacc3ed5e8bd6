// Text that grows a word at a time, each followed by a blank. This is most of what a proof costs,
// so words are copied in fixed sizes, past their end.
#ifndef PBOPT_PROOF_TEXT_H
#define PBOPT_PROOF_TEXT_H

#include "src/base/integer.h"
#include "src/base/literal.h"
#include "src/base/vector.h"

typedef VECTOR(char) Text;

enum { WORD_ROOM = 32 };

static inline char *text_room(Text *text, size_t size) {
  VECTOR_RESERVE(*text, text->size + size);
  return text->data + text->size;
}

static inline void text_bytes(Text *text, const char *bytes, size_t size) {
  memcpy(text_room(text, size), bytes, size);
  text->size += size;
}

static inline void text_string(Text *text, const char *string) {
  text_bytes(text, string, strlen(string));
}

void text_wide_number(Text *text, uint64_t number);
void text_signed_integer(Text *text, Integer number);

// Splits the number into halves, quarters and digits, all lanes of one word at once. The first
// digit comes out in the lowest byte.
static inline uint64_t eight_digits(uint64_t number) {
  const uint64_t halves = number / 10000 | number % 10000 << 32;
  const uint64_t hundreds = (halves * 10486 >> 20) & 0x0000007f0000007f;
  const uint64_t quarters = hundreds | (halves - 100 * hundreds) << 16;
  const uint64_t tens = (quarters * 103 >> 10) & 0x000f000f000f000f;
  return tens | (quarters - 10 * tens) << 8;
}

static inline void text_number(Text *text, uint64_t number) {
  if (number >= 100000000 || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__) {
    text_wide_number(text, number);
    return;
  }
  const uint64_t digits = eight_digits(number);
  const size_t zeros = (size_t)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
  const uint64_t characters = (digits | 0x3030303030303030) >> 8 * zeros;
  char *next = text_room(text, WORD_ROOM);
  memcpy(next, &characters, sizeof characters);
  next[8 - zeros] = ' ';
  text->size += 9 - zeros;
}

static inline void text_integer(Text *text, Integer number) {
  if (integer_is_small(number) && integer_small(number) >= 0)
    text_number(text, (uint64_t)integer_small(number));
  else
    text_signed_integer(text, number);
}

// A variable's name as "~name ".
typedef struct {
  char bytes[14];  // or, if that is too short, where the name starts among the long ones
  uint8_t size;    // 0 for a long name
  bool is_flipped; // our variable is the negation of the named one
} Spelling;

typedef struct {
  VECTOR(Spelling) variables;
  Text long_names; // each ends in a 0
} Spellings;

void spellings_release(Spellings *spellings);
// The variable must be the next one, or one that has a name already.
void spellings_set(Spellings *spellings, Variable variable, const char *prefix, const char *name,
                   bool is_flipped);

static inline void text_name(Text *text, const Spellings *spellings, Variable variable,
                             bool is_plain) {
  const Spelling *spelling = &spellings->variables.data[variable];
  if (spelling->size) {
    memcpy(text_room(text, WORD_ROOM), (const char *)spelling + is_plain, sizeof *spelling - 1);
    text->size += (size_t)(spelling->size - is_plain);
  } else {
    size_t start = 0;
    memcpy(&start, spelling->bytes, sizeof start);
    text_string(text, spellings->long_names.data + start + is_plain);
  }
}

static inline void text_literal(Text *text, const Spellings *spellings, Literal literal) {
  const Variable variable = variable_of(literal);
  text_name(text, spellings, variable,
            is_negative(literal) == spellings->variables.data[variable].is_flipped);
}

#endif
