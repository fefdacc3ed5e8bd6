#include "src/io/message.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

// Messages are built on the stack, since one of them says that memory ran out.
enum { FILE_NAME_SIZE = 4096, PLACE_SIZE = 48, CAUSE_SIZE = 640 };

static void report(const Scanner *scanner, bool is_error, Position position, const char *cause) {
  if (!scanner->listener.report || scanner->result != READ_OK)
    return;
  char place[PLACE_SIZE] = "";
  if (position.line)
    (void)snprintf(place, sizeof place, ":%" PRIu64 ":%" PRIu64, position.line, position.column);
  char message[FILE_NAME_SIZE + PLACE_SIZE + CAUSE_SIZE];
  (void)snprintf(message, sizeof message, "%.*s%s: %s", FILE_NAME_SIZE, scanner->file_name, place,
                 cause);
  scanner->listener.report(scanner->listener.state, is_error, message);
}

void scanner_end_with(Scanner *scanner, ReadResult result, Position position, const char *cause) {
  if (result != READ_STOPPED)
    report(scanner, true, position, cause);
  if (scanner->result == READ_OK)
    scanner->result = result;
}

bool scanner_fail(Scanner *scanner, Position position, const char *format, ...) {
  char cause[CAUSE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  const ReadResult stream = stream_result(scanner->stream);
  // A damaged archive may be what garbled the text.
  if (stream != READ_OK) {
    const size_t length = strlen(cause);
    (void)snprintf(cause + length, sizeof cause - length, " (and %s)",
                   stream_failure(scanner->stream));
  }
  // After a stop, a look ahead may have been too short to tell how to read the text.
  scanner_end_with(scanner, stream == READ_OK ? READ_BAD_INPUT : stream, position, cause);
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

Excerpt excerpt_of(const char *text, size_t size) {
  Excerpt excerpt = {"'"};
  size_t used = 1;
  size_t i = 0;
  while (i < size && i < EXCERPT_BYTES) {
    const Character next = utf8_decode(text + i);
    char *const to = excerpt.text + used;
    const size_t room = sizeof excerpt.text - used;
    if ((next.code >= ' ' && next.code <= '~') || is_foreign_letter(next.code))
      used += (size_t)snprintf(to, room, "%.*s", (int)next.size, text + i);
    else if (next.size > 1)
      used += (size_t)snprintf(to, room, "<U+%04" PRIX32 ">", next.code);
    else
      used += (size_t)snprintf(to, room, "\\x%02X", (unsigned char)text[i]);
    i += next.size ? next.size : 1;
  }
  (void)snprintf(excerpt.text + used, sizeof excerpt.text - used, "%s'", i < size ? "..." : "");
  return excerpt;
}

Excerpt scanner_excerpt(const Scanner *scanner) {
  if (scanner_at_end(scanner))
    return (Excerpt){"the end of the file"};
  if (is_blank(*scanner->cursor))
    return is_space(*scanner->cursor) ? (Excerpt){"a blank"} : (Excerpt){"the end of the line"};
  const char *end = scanner->cursor;
  while (end != scanner->limit && !is_blank(*end) && end - scanner->cursor <= EXCERPT_BYTES)
    end++;
  return excerpt_of(scanner->cursor, (size_t)(end - scanner->cursor));
}

// Explains the bytes that an editor does not show as they are.
static const char *advice_at_cursor(const Scanner *scanner) {
  const char *text = scanner->cursor;
  if (!*text && !scanner_at_end(scanner))
    return ", which starts with a NUL byte; is the file padded or damaged?";
  if (text[0] == '\x1b' && text[1] == '[')
    return ", which starts with a terminal's colour code; save the text without colours";
  return utf8_decode(text).size ? "" : ", which is not UTF-8; save the file as UTF-8";
}

bool scanner_reject_at(Scanner *scanner, Position position, const char *cause) {
  return scanner_fail(scanner, position, "%s, found %s%s", cause, scanner_excerpt(scanner).text,
                      advice_at_cursor(scanner));
}

bool scanner_reject(Scanner *scanner, const char *cause) {
  return scanner_reject_at(scanner, scanner_position(scanner), cause);
}

bool scanner_reject_from(Scanner *scanner, char *token, const char *cause) {
  scanner->cursor = token;
  return scanner_reject(scanner, cause);
}

bool scanner_fail_cut_off(Scanner *scanner, Position start, const char *missing) {
  size_t end = EXCERPT_BYTES;
  while (end && is_blank(scanner->tail[end - 1]))
    end--;
  size_t begin = end;
  while (begin && !is_line_end(scanner->tail[begin - 1]))
    begin--;
  return scanner_fail(
      scanner, start, "the file ends %s%s%sbefore %s; is it cut off?", end ? "with " : "",
      end ? excerpt_of(scanner->tail + begin, end - begin).text : "", end ? ", " : "", missing);
}
