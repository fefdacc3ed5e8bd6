#include "check/lexer.h"

#include "src/io/message.h"
#include "src/io/number.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum { PADDING = 16, MAX_TOKEN_BYTES = 1 << 24, MAX_PATH_BYTES = PROOF_MESSAGE_SIZE / 2 };

_Noreturn void lexer_stop(Lexer *lexer, ProofVerdict verdict, const char *format, ...) {
  char *const message = lexer->outcome->message;
  size_t used = (size_t)sprintf(message, "%.*s:", MAX_PATH_BYTES, shown_path(lexer->path));
  if (lexer->rule_line)
    used += (size_t)sprintf(message + used, "%" PRIu64 ":", lexer->rule_line);
  message[used++] = ' ';
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(message + used, PROOF_MESSAGE_SIZE - used, format, arguments);
  va_end(arguments);
  lexer->outcome->verdict = verdict;
  longjmp(lexer->escape, 1);
}

_Noreturn void lexer_reject(Lexer *lexer, const char *cause) {
  lexer->rule_line = lexer->line;
  if (!lexer->length)
    lexer_stop(lexer, PROOF_REJECTED, "%s, found the end of the file; is it cut off?", cause);
  lexer_stop(
      lexer, PROOF_REJECTED, "%s, found %s%s", cause, excerpt_of(lexer->text, lexer->length).text,
      lexer->text + lexer->length == lexer->end ? " at the end of the file; is it cut off?" : "");
}

// A file that yields some text and then breaks off is a bad proof, not an unreadable one.
static void check_stream(Lexer *lexer) {
  const ReadResult result = stream_result(lexer->stream);
  if (result == READ_OK)
    return;
  lexer->rule_line = lexer->bytes ? lexer->line : 0;
  lexer_stop(lexer, result == READ_BAD_INPUT && lexer->bytes ? PROOF_REJECTED : PROOF_UNCHECKED,
             "%s", stream_failure(lexer->stream));
}

// Reads on, and moves the last `kept` bytes to the start of the buffer, which it returns.
static char *refill(Lexer *lexer, size_t kept) {
  if (kept > MAX_TOKEN_BYTES) {
    lexer->rule_line = lexer->line;
    lexer_stop(lexer, PROOF_UNSUPPORTED, "a word may have at most %d bytes", MAX_TOKEN_BYTES);
  }
  if (kept)
    memmove(lexer->buffer.data, lexer->end - kept, kept);
  VECTOR_RESERVE(lexer->buffer, kept + SCANNER_CHUNK_SIZE + PADDING);
  const size_t count = stream_read(lexer->stream, lexer->buffer.data + kept, SCANNER_CHUNK_SIZE);
  lexer->end = lexer->buffer.data + kept + count;
  memset(lexer->end, 0, PADDING);
  lexer->bytes += count;
  lexer->stream_ended = !count;
  if (!count)
    check_stream(lexer);
  else if (lexer->extras.progress)
    lexer->extras.progress(lexer->extras.state, lexer->bytes, lexer->line);
  return lexer->buffer.data;
}

static char *skip_blanks_and_comments(Lexer *lexer, char *cursor) {
  for (bool in_comment = false;; cursor++) {
    if (cursor == lexer->end && !lexer->stream_ended)
      cursor = refill(lexer, 0);
    if (cursor == lexer->end)
      return cursor;
    if (*cursor == '\n') {
      lexer->line++;
      in_comment = false;
    } else if (*cursor == '%') {
      in_comment = true;
    } else if (!in_comment && !is_blank(*cursor)) {
      return cursor;
    }
  }
}

void lexer_seek_token(Lexer *lexer, char *start) {
  start = skip_blanks_and_comments(lexer, start);
  char *end = word_end(start);
  while (end == lexer->end && !lexer->stream_ended) {
    const size_t kept = (size_t)(end - start);
    start = refill(lexer, kept);
    end = word_end(start + kept);
  }
  lexer->text = start;
  // What ends a word is a token by itself.
  lexer->length = end == start ? start != lexer->end : (size_t)(end - start);
}

void lexer_open(Lexer *lexer) {
  lexer->line = 1;
  lexer->stream = stream_open(lexer->path, &lexer->stop);
  lexer_seek_token(lexer, refill(lexer, 0));
}

void lexer_close(Lexer *lexer) {
  stream_close(lexer->stream);
  VECTOR_RELEASE(lexer->buffer);
}

void lexer_expect(Lexer *lexer, const char *word) {
  if (lexer_accept(lexer, word))
    return;
  char cause[64];
  (void)snprintf(cause, sizeof cause, "expected '%s'", word);
  lexer_reject(lexer, cause);
}

bool lexer_any_integer(Lexer *lexer, Integer *value) {
  char *const digits = lexer->text + is_sign(*lexer->text);
  char *end = digits;
  uint64_t number = 0;
  for (; is_digit(*end); end++)
    number = number * 10 + (unsigned)(*end - '0');
  if (end == digits || end != lexer->text + lexer->length)
    return false;
  if (end - digits <= SMALL_DIGITS) {
    integer_set(value, integer_of((int64_t)number));
  } else {
    const char after = *end;
    *end = '\0';
    integer_parse(value, digits);
    *end = after;
  }
  if (*lexer->text == '-')
    integer_negate(value);
  return true;
}
