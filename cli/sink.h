// Buffered writing to a descriptor, such that no signal can lose or repeat a byte. Nothing here
// allocates, so an answer gets out after memory has run out.
#ifndef PBOPT_CLI_SINK_H
#define PBOPT_CLI_SINK_H

#include <stdbool.h>
#include <string.h>

enum { SINK_SIZE = 1 << 18 };

typedef struct {
  int descriptor;
  void (*before_write)(void); // may be NULL
  int error;                  // the first, for delivery_failure(); later bytes are dropped
  size_t used;
  char buffer[SINK_SIZE];
} Sink;

void sink_start(Sink *sink, int descriptor, void (*before_write)(void));
// The slow half of the function below.
void sink_bytes_in_parts(Sink *sink, const char *bytes, size_t length);

static inline void sink_bytes(Sink *sink, const char *bytes, size_t length) {
  if (length > SINK_SIZE - sink->used) {
    sink_bytes_in_parts(sink, bytes, length);
    return;
  }
  memcpy(sink->buffer + sink->used, bytes, length);
  sink->used += length;
}

static inline void sink_text(Sink *sink, const char *text) { sink_bytes(sink, text, strlen(text)); }

void sink_repeat(Sink *sink, char byte, size_t count);
// For short texts only: names and big numbers go through sink_text(). Returns the length.
__attribute__((format(printf, 2, 3))) size_t sink_format(Sink *sink, const char *format, ...);
// False if this or any earlier write failed.
bool sink_flush(Sink *sink);

#endif
