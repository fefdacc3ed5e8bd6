// A fast lane for the terms that generators write, such as "+3 x12 " and "-1*~v7 ". Anything else,
// errors included, is left to the full parser.
#ifndef PBOPT_IO_OPB_PLAIN_H
#define PBOPT_IO_OPB_PLAIN_H

#include "src/io/scanner.h"

enum { PLAIN_BATCH_SIZE = 256 };

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

// The first character is the lowest byte on any machine.
static inline uint64_t load_eight(const char *text) {
  uint64_t word = 0;
  memcpy(&word, text, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  word = __builtin_bswap64(word);
#endif
  return word;
}

// Reads up to eight digits and returns their count. No branch depends on that count, which varies
// too much to be predicted.
static inline unsigned read_index(const char *text, uint32_t *index) {
  uint64_t digits = load_eight(text) ^ EACH_BYTE('0');
  const uint64_t above_nine = ((digits + EACH_BYTE(6)) | digits) & EACH_BYTE(0xf0);
  const unsigned count = above_nine ? (unsigned)__builtin_ctzll(above_nine) / 8 : 8;
  digits <<= (64 - 8 * count) % 64;
  // Neighbours merge into numbers of two, then four, then eight digits.
  digits = (digits * 10 + (digits >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
  digits = (digits * 100 + (digits >> 16)) & UINT64_C(0x0000ffff0000ffff);
  *index = (uint32_t)(digits * 10000 + (digits >> 32));
  return count;
}

// These two return the text after the blank or star that ends their part, or NULL.
static inline char *read_plain_coefficient(char *text, Integer *coefficient) {
  const bool negative = *text == '-';
  if (negative || *text == '+')
    text++;
  if (!is_digit(*text))
    return NULL;
  const char *digits = text;
  uint64_t size = (unsigned)(*text++ - '0');
  while (is_digit(*text))
    size = size * 10 + (unsigned)(*text++ - '0');
  if (text - digits > SMALL_DIGITS || (*text != ' ' && *text != '*'))
    return NULL;
  *coefficient = integer_of(negative ? -(int64_t)size : (int64_t)size);
  return text + 1;
}

static inline char *read_plain_literal(char *text, Model *model, Literal *literal) {
  const bool negative = *text == '~';
  char *name = text;
  // Branching, and not adding `negative`, keeps this load out of the chain from term to term.
  if (!is_letter(*name)) {
    if (!negative || !is_letter(name[1]))
      return NULL;
    name++;
  }
  uint32_t index = 0;
  const size_t length = 1 + read_index(name + 1, &index);
  if (length == 1 || name[length] != ' ' || name[1] == '0')
    return NULL;
  *literal = literal_of(model_numbered_variable(model, name, length, index), negative);
  return name + length + 1;
}

// Adds a run of plain terms at the cursor to the model, and returns false if there is none.
static inline bool read_plain_terms(Scanner *scanner, Model *model) {
  Integer coefficients[PLAIN_BATCH_SIZE];
  Literal literals[PLAIN_BATCH_SIZE];
  char *cursor = scanner->cursor;
  size_t count = 0;
  for (; count < PLAIN_BATCH_SIZE; count++) {
    char *next = read_plain_coefficient(cursor, &coefficients[count]);
    if (next)
      next = read_plain_literal(next, model, &literals[count]);
    if (!next)
      break;
    cursor = next;
  }
  if (!count)
    return false;
  scanner->cursor = cursor;
  model_add_terms(model, (ModelSum){coefficients, literals, count});
  return true;
}

#endif
