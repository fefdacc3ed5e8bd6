// Decodes and encodes single characters of UTF-8.
#ifndef PBOPT_IO_UTF8_H
#define PBOPT_IO_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_MAX_BYTES = 4, LAST_CODE_POINT = 0x10ffff };

typedef struct {
  uint32_t code;
  unsigned size; // in bytes; 0 if they are not UTF-8
} Character;

static inline bool is_ascii(char byte) { return (unsigned char)byte < 0x80; }
static inline bool is_surrogate(uint32_t code) { return code >= 0xd800 && code <= 0xdfff; }

// The text must go on to an ASCII byte, such as a NUL.
Character utf8_decode(const char *text);
// Returns the count of bytes.
size_t utf8_encode(uint32_t code, char *text);
// Whether a character beyond ASCII belongs to a script, and so cannot be meant as an operator.
bool is_foreign_letter(uint32_t code);

#endif
