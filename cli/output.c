// Buffered output on write(2). Stdio would drop its buffer when a signal interrupts a write.
#define _XOPEN_SOURCE 700

#include "cli/output.h"

#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define BUFFER_SIZE ((size_t)1 << 18)
#define FORMAT_SIZE 256
#define COMPLAINT_SIZE 8192

static char buffer[BUFFER_SIZE];
static size_t buffered;
static bool failed;

static bool write_all(int descriptor, const char *bytes, size_t length) {
  while (length) {
    const ssize_t written = write(descriptor, bytes, length);
    if (written >= 0) {
      bytes += written;
      length -= (size_t)written;
    } else if (errno == EAGAIN) {
      // The parent left the descriptor non-blocking.
      poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

bool output_flush(void) {
  if (!failed && !write_all(STDOUT_FILENO, buffer, buffered)) {
    failed = true;
    complain("cannot write to standard output: %s", strerror(errno));
  }
  buffered = 0;
  return !failed;
}

void output_bytes(const char *bytes, size_t length) {
  while (length > BUFFER_SIZE - buffered) {
    const size_t room = BUFFER_SIZE - buffered;
    memcpy(buffer + buffered, bytes, room);
    buffered = BUFFER_SIZE;
    output_flush();
    bytes += room;
    length -= room;
  }
  memcpy(buffer + buffered, bytes, length);
  buffered += length;
}

void output_text(const char *text) { output_bytes(text, strlen(text)); }

size_t output_format(const char *format, ...) {
  char text[FORMAT_SIZE];
  va_list values;
  va_start(values, format);
  vsnprintf(text, sizeof text, format, values);
  va_end(values);
  output_text(text);
  return strlen(text);
}

void complain(const char *format, ...) {
  char line[COMPLAINT_SIZE] = "pbopt: ";
  size_t length = strlen(line);
  va_list values;
  va_start(values, format);
  vsnprintf(line + length, sizeof line - length, format, values);
  va_end(values);
  length = strlen(line);
  line[length] = '\n';
  write_all(STDERR_FILENO, line, length + 1);
}
