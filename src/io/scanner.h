// A cursor over a stream's text, with its line and column, and the reporting of errors.
//
// The text comes in windows that end between tokens and are followed by a NUL, so a reader scans a
// token without bounds checks. Only the functions that skip move on to the next window.
#ifndef PBOPT_IO_SCANNER_H
#define PBOPT_IO_SCANNER_H

#include "src/base/vector.h"
#include "src/io/stream.h"

enum {
  SCANNER_CHUNK_SIZE = 1 << 16,
  SCANNER_PADDING = 8, // bytes that may be loaded from the window's limit on
  SMALL_DIGITS = 18,   // what a small Integer always holds
  EXCERPT_BYTES = 40
};

// Both count from 1, and columns count bytes. Line 0 stands for the file as a whole.
typedef struct {
  uint64_t line, column;
} Position;

typedef struct {
  char *cursor;
  char *limit; // of the window
  uint64_t line;
  uint64_t line_offset, window_offset; // from the start of the text
  bool line_began_after_return;

  Stream *stream;
  bool stream_ended;
  VECTOR(char) buffer; // the window, then the start of a token that is not yet whole
  char under_limit;    // the byte that the NUL hides

  const char *file_name;
  ReadListener listener;
  ReadResult result;
} Scanner;

// Printable text for a message; an escaped byte takes four characters.
typedef struct {
  char text[4 * (size_t)EXCERPT_BYTES + sizeof "''..."];
} Excerpt;

// Loads the first window into a zeroed scanner, past any byte-order mark.
void scanner_open(Scanner *scanner, const char *path, Stop *stop, ReadListener listener);
void scanner_close(Scanner *scanner);

static inline bool is_digit(char character) { return (unsigned)(character - '0') <= 9; }
static inline bool is_letter(char character) { return (unsigned)((character | ' ') - 'a') < 26; }
static inline bool is_line_end(char character) { return character == '\n' || character == '\r'; }
static inline bool is_blank(char character) {
  return character == ' ' || (character >= '\t' && character <= '\r');
}

// The slow halves of the inline functions below.
void scanner_skip_many_blanks(Scanner *scanner);
void scanner_read_long_digits(Scanner *scanner, const char *digits, Integer *value);

// Skips line ends too.
static inline void scanner_skip_blanks(Scanner *scanner) {
  scanner->cursor += *scanner->cursor == ' ';
  if ((unsigned char)*scanner->cursor <= ' ')
    scanner_skip_many_blanks(scanner);
}

void scanner_skip_to_line_end(Scanner *scanner);

// After skipping: the text has ended, or the stream has failed or was stopped.
static inline bool scanner_at_end(const Scanner *scanner) {
  return scanner->cursor == scanner->limit;
}

static inline void scanner_read_digits(Scanner *scanner, Integer *value) {
  const char *digits = scanner->cursor;
  char *cursor = scanner->cursor;
  uint64_t number = 0;
  for (; is_digit(*cursor); cursor++)
    number = number * 10 + (unsigned)(*cursor - '0');
  scanner->cursor = cursor;
  if (cursor - digits <= SMALL_DIGITS)
    integer_set(value, integer_of((int64_t)number));
  else
    scanner_read_long_digits(scanner, digits, value);
}

static inline Position scanner_position(const Scanner *scanner) {
  const uint64_t in_window = (uint64_t)(scanner->cursor - scanner->buffer.data);
  return (Position){scanner->line, scanner->window_offset + in_window - scanner->line_offset + 1};
}

// The word at the cursor, in quotes.
Excerpt scanner_excerpt(const Scanner *scanner);

// Only the first failure is reported. Returns false, for the reader to pass up.
__attribute__((cold, format(printf, 3, 4))) bool scanner_fail(Scanner *scanner, Position position,
                                                              const char *format, ...);
__attribute__((cold, format(printf, 3, 4))) void scanner_warn(Scanner *scanner, Position position,
                                                              const char *format, ...);
void scanner_fail_out_of_memory(Scanner *scanner);

#endif
