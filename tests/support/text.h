// Growing text for the readers' tests, and the ways that people save it.
#ifndef PBOPT_TESTS_TEXT_H
#define PBOPT_TESTS_TEXT_H

#include "src/proof/text.h"

#define BYTES(literal) literal, sizeof(literal) - 1

// These keep a NUL after the text.
void text_put_bytes(Text *text, const void *bytes, size_t size);
void text_put(Text *text, const char *string);
void text_repeat(Text *text, const char *string, size_t count);
void text_start(Text *text, const char *string);

// Converts UTF-8 to an encoding that iconv knows.
void text_encode(Text *text, const char *encoding);

typedef struct {
  const char *name;
  const char *magic; // the first bytes of an archive
  size_t magic_size;
  // Appends one member. NULL in a build without the library.
  void (*put_member)(Text *archive, const char *bytes, size_t size);
} Compressor;

enum { COMPRESSOR_COUNT = 4 };

// The first is gzip, which every build has.
extern const Compressor compressors[COMPRESSOR_COUNT];

#endif
