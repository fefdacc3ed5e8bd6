// Words the readers' errors and warnings. Only the first error is reported, and nothing after it.
// The functions that fail return false, for a reader to pass up.
#ifndef PBOPT_IO_MESSAGE_H
#define PBOPT_IO_MESSAGE_H

#include "src/io/scanner.h"
#include "src/io/utf8.h"

// Printable text in quotes; an escaped byte takes up to four characters.
typedef struct {
  char text[4 * (size_t)(EXCERPT_BYTES + UTF8_MAX_BYTES) + sizeof "''..."];
} Excerpt;

// The text must go on to an ASCII byte, such as a NUL.
Excerpt excerpt_of(const char *text, size_t size);
// The word at the cursor.
Excerpt scanner_excerpt(const Scanner *scanner);

__attribute__((cold, format(printf, 3, 4))) bool scanner_fail(Scanner *scanner, Position position,
                                                              const char *format, ...);
__attribute__((cold, format(printf, 3, 4))) void scanner_warn(Scanner *scanner, Position position,
                                                              const char *format, ...);
// "CAUSE, found 'WORD'", about the word at the cursor.
__attribute__((cold)) bool scanner_reject(Scanner *scanner, const char *cause);
__attribute__((cold)) bool scanner_reject_at(Scanner *scanner, Position position,
                                             const char *cause);
// The same about a token of the present window that has been passed.
__attribute__((cold)) bool scanner_reject_from(Scanner *scanner, char *token, const char *cause);
// At the end of the text, which lacks the `missing` part of what began at `start`.
__attribute__((cold)) bool scanner_fail_cut_off(Scanner *scanner, Position start,
                                                const char *missing);
// Ends the reading with any result. A stop has no message.
void scanner_end_with(Scanner *scanner, ReadResult result, Position position, const char *cause);

#endif
