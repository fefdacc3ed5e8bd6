// Cuts a stream into windows of whole tokens, counts lines, and words the messages.
#include "src/io/scanner.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

// Messages are built on the stack, since one of them says that memory ran out.
enum { FILE_NAME_SIZE = 4096, PLACE_SIZE = 48, CAUSE_SIZE = 512 };

static const char byte_order_mark[] = "\xef\xbb\xbf";

static void report(const Scanner *scanner, bool is_error, Position position, const char *cause) {
  if (!scanner->listener.report)
    return;
  char place[PLACE_SIZE] = "";
  if (position.line)
    (void)snprintf(place, sizeof place, ":%" PRIu64 ":%" PRIu64, position.line, position.column);
  char message[FILE_NAME_SIZE + PLACE_SIZE + CAUSE_SIZE];
  (void)snprintf(message, sizeof message, "%.*s%s: %s", FILE_NAME_SIZE, scanner->file_name, place,
                 cause);
  scanner->listener.report(scanner->listener.state, is_error, message);
}

static void fail(Scanner *scanner, ReadResult result, Position position, const char *cause) {
  if (scanner->result != READ_OK)
    return;
  scanner->result = result;
  if (result != READ_STOPPED)
    report(scanner, true, position, cause);
}

bool scanner_fail(Scanner *scanner, Position position, const char *format, ...) {
  char cause[CAUSE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  // A damaged archive may be what garbled the text.
  if (stream_result(scanner->stream) == READ_BAD_INPUT) {
    const size_t length = strlen(cause);
    (void)snprintf(cause + length, sizeof cause - length, " (and %s)",
                   stream_failure(scanner->stream));
  }
  fail(scanner, READ_BAD_INPUT, position, cause);
  return false;
}

void scanner_warn(Scanner *scanner, Position position, const char *format, ...) {
  char cause[CAUSE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  report(scanner, false, position, cause);
}

void scanner_fail_out_of_memory(Scanner *scanner) {
  fail(scanner, READ_SYSTEM_ERROR, (Position){0}, "out of memory");
}

Excerpt scanner_excerpt(const Scanner *scanner) {
  if (scanner_at_end(scanner))
    return (Excerpt){"the end of the file"};
  Excerpt excerpt = {"'"};
  size_t size = 1;
  const char *ending = "'";
  for (const char *next = scanner->cursor; next != scanner->limit && !is_blank(*next); next++) {
    if (next - scanner->cursor == EXCERPT_BYTES) {
      ending = "...'";
      break;
    }
    const unsigned char byte = (unsigned char)*next;
    if (byte > ' ' && byte <= '~')
      excerpt.text[size++] = *next;
    else
      size += (size_t)snprintf(excerpt.text + size, sizeof excerpt.text - size, "\\x%02X", byte);
  }
  memcpy(excerpt.text + size, ending, strlen(ending) + 1);
  return excerpt;
}

static bool ends_token(char character) {
  return (unsigned char)character <= ' ' || character == ';' || character == '+';
}

// Reads until the buffer holds the end of a token, and returns the size up to the last such end.
static size_t fill_buffer(Scanner *scanner) {
  while (!scanner->stream_ended) {
    const size_t old_size = scanner->buffer.size;
    VECTOR_RESERVE(scanner->buffer, old_size + SCANNER_CHUNK_SIZE + SCANNER_PADDING);
    const size_t count =
        stream_read(scanner->stream, scanner->buffer.data + old_size, SCANNER_CHUNK_SIZE);
    scanner->buffer.size += count;
    scanner->stream_ended = count < SCANNER_CHUNK_SIZE;
    if (scanner->stream_ended && stream_result(scanner->stream) == READ_OK)
      break;
    for (size_t size = scanner->buffer.size; size > old_size; size--)
      if (ends_token(scanner->buffer.data[size - 1]))
        return size;
  }
  // What a failed stream leaves is only part of a token.
  return stream_result(scanner->stream) == READ_OK ? scanner->buffer.size : 0;
}

static void pass_on_stream_failure(Scanner *scanner) {
  Position reached = scanner_position(scanner);
  reached.column += scanner->buffer.size;
  if (!scanner->window_offset && !scanner->buffer.size)
    reached.line = 0;
  fail(scanner, stream_result(scanner->stream), reached, stream_failure(scanner->stream));
}

// False if the window is empty.
static bool load_window(Scanner *scanner) {
  const size_t size = fill_buffer(scanner);
  memset(scanner->buffer.data + scanner->buffer.size, 0, SCANNER_PADDING);
  scanner->cursor = scanner->buffer.data;
  scanner->limit = scanner->cursor + size;
  scanner->under_limit = *scanner->limit;
  *scanner->limit = '\0';
  if (!size && stream_result(scanner->stream) != READ_OK)
    pass_on_stream_failure(scanner);
  return size > 0;
}

static bool next_window(Scanner *scanner) {
  const size_t used = (size_t)(scanner->limit - scanner->buffer.data);
  *scanner->limit = scanner->under_limit;
  scanner->buffer.size -= used;
  memmove(scanner->buffer.data, scanner->limit, scanner->buffer.size);
  scanner->window_offset += used;
  return load_window(scanner);
}

void scanner_open(Scanner *scanner, const char *path, Stop *stop, ReadListener listener) {
  scanner->file_name = strcmp(path, "-") == 0 ? "<stdin>" : path;
  scanner->listener = listener;
  scanner->line = 1;
  scanner->stream = stream_open(path, stop);
  load_window(scanner);
  if (strncmp(scanner->cursor, byte_order_mark, strlen(byte_order_mark)) == 0) {
    scanner->line_offset = strlen(byte_order_mark);
    scanner->cursor += scanner->line_offset;
  }
}

void scanner_close(Scanner *scanner) {
  stream_close(scanner->stream);
  VECTOR_RELEASE(scanner->buffer);
}

static void pass_line_end(Scanner *scanner) {
  const bool is_return = *scanner->cursor == '\r';
  const uint64_t column = scanner_position(scanner).column;
  const bool completes_crlf = !is_return && column == 1 && scanner->line_began_after_return;
  scanner->line += !completes_crlf;
  scanner->line_offset += column;
  scanner->line_began_after_return = is_return;
  scanner->cursor++;
}

void scanner_skip_many_blanks(Scanner *scanner) {
  for (;;) {
    if (is_line_end(*scanner->cursor))
      pass_line_end(scanner);
    else if (is_blank(*scanner->cursor))
      scanner->cursor++;
    else if (!scanner_at_end(scanner) || !next_window(scanner))
      return;
  }
}

void scanner_skip_to_line_end(Scanner *scanner) {
  while (!is_line_end(*scanner->cursor)) {
    if (!scanner_at_end(scanner))
      scanner->cursor++;
    else if (!next_window(scanner))
      return;
  }
}

void scanner_read_long_digits(Scanner *scanner, const char *digits, Integer *value) {
  const char following = *scanner->cursor;
  *scanner->cursor = '\0';
  integer_parse(value, digits);
  *scanner->cursor = following;
}
