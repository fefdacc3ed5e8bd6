// Text that grows a word at a time, each followed by a blank. This is most of what a proof costs,
// so words are copied in fixed sizes, past their end.
#ifndef PBOPT_PROOF_TEXT_H
#define PBOPT_PROOF_TEXT_H

#include "src/base/integer.h"
#include "src/base/literal.h"
#include "src/base/vector.h"

typedef VECTOR(char) Text;

// A step is at most a short name, a machine word and a few signs.
enum { WORD_ROOM = 32, STEP_ROOM = 2 * WORD_ROOM };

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

// The text_put_*() functions write at `next`, and return where the next word goes. That can stay in
// a register, while the text's size would be read back after each character, which may alias it.
// Both text_open() and text_continue() make room for one step.
static inline char *text_open(Text *text) { return text_room(text, STEP_ROOM); }

static inline void text_close(Text *text, const char *next) {
  text->size = (size_t)(next - text->data);
}

static inline char *text_continue(Text *text, char *next) {
  if (__builtin_expect(text->data + text->capacity - next >= STEP_ROOM, true))
    return next;
  text_close(text, next);
  return text_open(text);
}

static inline char *text_put_sign(char *next, char sign) {
  memcpy(next, (char[]){sign, ' '}, 2);
  return next + 2;
}

// Without the blank.
char *text_put_wide_number(char *next, uint64_t number);
// These two make their own room, and leave enough for a step.
char *text_put_signed_integer(Text *text, char *next, Integer number);
char *text_put_string(Text *text, char *next, const char *string);

#define EIGHT_DIGITS_END 100000000

// Splits the number into halves, quarters and digits, all lanes of one word at once. The first
// digit comes out in the lowest byte.
static inline uint64_t eight_digits(uint64_t number) {
  const uint64_t halves = number / 10000 | number % 10000 << 32;
  const uint64_t hundreds = (halves * 10486 >> 20) & 0x0000007f0000007f;
  const uint64_t quarters = hundreds | (halves - 100 * hundreds) << 16;
  const uint64_t tens = (quarters * 103 >> 10) & 0x000f000f000f000f;
  return tens | (quarters - 10 * tens) << 8;
}

// Stores the digits, but for that many at their front.
static inline char *text_put_digits(char *next, uint64_t digits, size_t skipped) {
  uint64_t characters = (digits | 0x3030303030303030) >> 8 * skipped;
  if (__BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__)
    characters = __builtin_bswap64(characters);
  memcpy(next, &characters, sizeof characters);
  return next + 8 - skipped;
}

static inline char *text_put_leading_digits(char *next, uint64_t number) {
  const uint64_t digits = eight_digits(number);
  return text_put_digits(next, digits, (size_t)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8);
}

static inline char *text_put_number(char *next, uint64_t number) {
  next = number < EIGHT_DIGITS_END ? text_put_leading_digits(next, number)
                                   : text_put_wide_number(next, number);
  *next = ' ';
  return next + 1;
}

static inline char *text_put_integer(Text *text, char *next, Integer number) {
  if (integer_is_small(number) && integer_small(number) >= 0)
    return text_put_number(next, (uint64_t)integer_small(number));
  return text_put_signed_integer(text, next, number);
}

static inline void text_number(Text *text, uint64_t number) {
  text_close(text, text_put_number(text_open(text), number));
}

static inline void text_integer(Text *text, Integer number) {
  text_close(text, text_put_integer(text, text_open(text), number));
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

static inline char *text_put_name(Text *text, char *next, const Spellings *spellings,
                                  Variable variable, bool is_plain) {
  const Spelling *spelling = &spellings->variables.data[variable];
  const size_t size = spelling->size;
  if (__builtin_expect(size != 0, true)) {
    memcpy(next, (const char *)spelling + is_plain, sizeof *spelling);
    return next + size - is_plain;
  }
  size_t start = 0;
  memcpy(&start, spelling->bytes, sizeof start);
  return text_put_string(text, next, spellings->long_names.data + start + is_plain);
}

static inline char *text_put_literal(Text *text, char *next, const Spellings *spellings,
                                     Literal literal) {
  const Variable variable = variable_of(literal);
  return text_put_name(text, next, spellings, variable,
                       is_negative(literal) == spellings->variables.data[variable].is_flipped);
}

static inline void text_name(Text *text, const Spellings *spellings, Variable variable,
                             bool is_plain) {
  text_close(text, text_put_name(text, text_open(text), spellings, variable, is_plain));
}

static inline void text_literal(Text *text, const Spellings *spellings, Literal literal) {
  text_close(text, text_put_literal(text, text_open(text), spellings, literal));
}

#endif
