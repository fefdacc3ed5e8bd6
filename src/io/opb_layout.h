// What lies between the tokens of OPB: blanks, comments, and the ends of statements.
//
// In all of the OPB reader, a function that returns false has reported why, and one that reads a
// part of a statement starts on that part's first character.
#ifndef PBOPT_IO_OPB_LAYOUT_H
#define PBOPT_IO_OPB_LAYOUT_H

#include "src/io/message.h"
#include "src/io/opb.h"

static inline char opb_peek(const OpbReader *reader) { return *reader->scanner->cursor; }

static inline bool opb_accept(OpbReader *reader, const char *text) {
  return scanner_accept(reader->scanner, text);
}

// These reject the word at the cursor, or say that the file is cut off.
__attribute__((cold)) bool opb_fail_at(OpbReader *reader, Position position, const char *cause);
__attribute__((cold)) bool opb_fail(OpbReader *reader, const char *cause);

// The slow halves of the functions below.
void opb_skip_blanks_in_line(OpbReader *reader);
bool opb_end_statement_otherwise(OpbReader *reader, Position end, const char *cause);

static inline void opb_skip_comments(Scanner *scanner) {
  while (*scanner->cursor == '*') {
    scanner_skip_to_line_end(scanner);
    scanner_skip_blanks(scanner);
  }
}

// Stops at a line end that ends the statement.
static inline void opb_skip_blanks(OpbReader *reader) {
  if (reader->ending == ENDING_SEMICOLON)
    scanner_skip_blanks(reader->scanner);
  else
    opb_skip_blanks_in_line(reader);
}

// Inside a statement, only a '*' that starts its line starts a comment.
static inline void opb_skip_gap(OpbReader *reader) {
  const uint64_t line = reader->scanner->line;
  opb_skip_blanks(reader);
  if (reader->scanner->line != line)
    opb_skip_comments(reader->scanner);
}

// Passes the end of the statement, or fails with the cause.
static inline bool opb_end_statement(OpbReader *reader, const char *cause) {
  const Position end = scanner_position(reader->scanner);
  reader->may_end = true;
  opb_skip_gap(reader);
  return (reader->ending == ENDING_SEMICOLON && opb_accept(reader, ";")) ||
         opb_end_statement_otherwise(reader, end, cause);
}

// After the last statement.
void opb_warn_of_layout(OpbReader *reader);

#endif
