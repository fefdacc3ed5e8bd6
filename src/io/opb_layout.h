// What lies between the tokens of OPB: blanks, comments, and the ends of statements.
//
// In all of the OPB reader, a function that returns false has reported why, and one that reads a
// part of a statement starts on that part's first character.
#ifndef PBOPT_IO_OPB_LAYOUT_H
#define PBOPT_IO_OPB_LAYOUT_H

#include "src/io/message.h"
#include "src/io/opb.h"
#include "src/io/opb_comment.h"

static inline char opb_peek(const OpbReader *reader) { return *reader->scanner->cursor; }

static inline bool starts_relation(char character) {
  return (character >= '<' && character <= '>') || character == '!';
}

static inline bool opb_accept(OpbReader *reader, const char *text) {
  return scanner_accept(reader->scanner, text);
}

// These reject the word at the cursor, or say that the file is cut off.
__attribute__((cold)) bool opb_fail_at(OpbReader *reader, Position position, const char *cause);
__attribute__((cold)) bool opb_fail(OpbReader *reader, const char *cause);

// The slow halves of the functions below.
void opb_skip_blanks_slowly(OpbReader *reader);
void opb_skip_comment_lines(OpbReader *reader, uint64_t line);
bool opb_end_statement_otherwise(OpbReader *reader, Position end, const char *cause);

// Skips the comments of C too. Stops at a line end that ends the statement.
static inline void opb_skip_blanks(OpbReader *reader) {
  if (reader->ending == ENDING_SEMICOLON)
    scanner_skip_blanks(reader->scanner);
  if (reader->ending != ENDING_SEMICOLON || opb_peek(reader) == '/')
    opb_skip_blanks_slowly(reader);
}

// Whether the blanks since that line have led to the first word of another.
static inline bool opb_has_passed_line(const OpbReader *reader, uint64_t line) {
  return reader->scanner->line != line && reader->scanner->line != reader->c_comment_line;
}

// Inside a statement, only a '*' that starts its line starts a comment.
static inline void opb_skip_gap(OpbReader *reader) {
  const uint64_t line = reader->scanner->line;
  opb_skip_blanks(reader);
  if (opb_peek(reader) == '*')
    opb_skip_comment_lines(reader, line);
}

// In a right side: from here on, the end of this line may stand in for the ';'.
static inline void opb_allow_line_end(OpbReader *reader) {
  reader->may_end = reader->side.may_lose_semicolon = true;
  if (reader->ending == ENDING_SEMICOLON)
    reader->ending = ENDING_EITHER;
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
