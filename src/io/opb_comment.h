// The comments of OPB: from '*' or '//' to the end of the line, and from '/*' to '*/'.
#ifndef PBOPT_IO_OPB_COMMENT_H
#define PBOPT_IO_OPB_COMMENT_H

#include "src/io/scanner.h"

static inline bool starts_c_comment(const char *text) {
  return *text == '/' && (text[1] == '*' || text[1] == '/');
}

// Between statements. Inside one, a '*' may multiply.
static inline bool starts_comment(const char *text) {
  return *text == '*' || starts_c_comment(text);
}

// The cursor is on its start. Stops before the line end that closes one.
void comment_skip(Scanner *scanner);

// Distances are as for scanner_look(). The first is that of a line end; the result is past the
// blanks and comments from there on.
size_t comment_look_past_gap(Scanner *scanner, size_t distance);
// The first of the marks from that distance on that is outside comments and quotes, or NUL.
char comment_look_for(Scanner *scanner, size_t distance, const char *marks);

#endif
