// Buffered output on write(2). Stdio would drop its buffer when a signal interrupts a write.
#include "cli/sink.h"

#include "cli/delivery.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define FORMAT_SIZE 256

void sink_start(Sink *sink, int descriptor, void (*before_write)(void)) {
  sink->descriptor = descriptor;
  sink->before_write = before_write;
  sink->error = 0;
  sink->used = 0;
}

bool sink_flush(Sink *sink) {
  if (sink->used && !sink->error) {
    if (sink->before_write)
      sink->before_write();
    if (!write_all(sink->descriptor, sink->buffer, sink->used))
      sink->error = errno;
  }
  sink->used = 0;
  return !sink->error;
}

// How many of the wanted bytes fit in now: at least one.
static size_t make_room(Sink *sink, size_t wanted) {
  if (sink->used == SINK_SIZE)
    sink_flush(sink);
  const size_t room = SINK_SIZE - sink->used;
  return wanted < room ? wanted : room;
}

void sink_bytes_in_parts(Sink *sink, const char *bytes, size_t length) {
  while (length) {
    const size_t part = make_room(sink, length);
    memcpy(sink->buffer + sink->used, bytes, part);
    sink->used += part;
    bytes += part;
    length -= part;
  }
}

void sink_repeat(Sink *sink, char byte, size_t count) {
  while (count && !sink->error) {
    const size_t part = make_room(sink, count);
    memset(sink->buffer + sink->used, byte, part);
    sink->used += part;
    count -= part;
  }
}

size_t sink_format(Sink *sink, const char *format, ...) {
  char text[FORMAT_SIZE];
  va_list values;
  va_start(values, format);
  vsnprintf(text, sizeof text, format, values);
  va_end(values);
  sink_text(sink, text);
  return strlen(text);
}
