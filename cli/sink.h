// Buffered writing to a descriptor, such that no signal can lose or repeat a byte. Nothing here
// allocates, so an answer gets out after memory has run out.
#ifndef PBOPT_CLI_SINK_H
#define PBOPT_CLI_SINK_H

#include <stdbool.h>
#include <stddef.h>

enum { SINK_SIZE = 1 << 18 };

typedef struct {
  int descriptor;
  void (*before_write)(void); // may be NULL
  int error;                  // the errno of the first failure; later bytes are dropped
  size_t used;
  char buffer[SINK_SIZE];
} Sink;

void sink_start(Sink *sink, int descriptor, void (*before_write)(void));
void sink_bytes(Sink *sink, const char *bytes, size_t length);
void sink_text(Sink *sink, const char *text);
void sink_repeat(Sink *sink, char byte, size_t count);
// For short texts only: names and big numbers go through sink_text(). Returns the length.
__attribute__((format(printf, 2, 3))) size_t sink_format(Sink *sink, const char *format, ...);
// False if this or any earlier write failed.
bool sink_flush(Sink *sink);

// Unbuffered. On failure, errno says why.
bool write_all(int descriptor, const char *bytes, size_t length);

#endif
