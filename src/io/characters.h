// The classes of ASCII characters, whatever the locale, and a fast reader of short numbers.
#ifndef PBOPT_IO_CHARACTERS_H
#define PBOPT_IO_CHARACTERS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { DOS_END_OF_FILE = 0x1a };

static inline bool is_digit(char character) { return (unsigned)(character - '0') <= 9; }
static inline bool is_letter(char character) { return (unsigned)((character | ' ') - 'a') < 26; }
static inline bool is_sign(char character) { return character == '+' || character == '-'; }
static inline bool is_line_end(char character) { return character == '\n' || character == '\r'; }
static inline bool is_blank(char character) {
  return character == ' ' || (character >= '\t' && character <= '\r') ||
         character == DOS_END_OF_FILE;
}
// A blank that stays on its line.
static inline bool is_space(char character) {
  return is_blank(character) && !is_line_end(character);
}
static inline bool is_one_of(char character, const char *set) {
  return character && strchr(set, character);
}
// In either case.
static inline bool is_the_letter(char character, char lower_case) {
  return (character | ' ') == lower_case;
}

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

#endif
