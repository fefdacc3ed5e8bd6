#include "src/io/opb_layout.h"

#include <inttypes.h>

bool opb_fail_at(OpbReader *reader, Position position, const char *cause) {
  if (!scanner_at_end(reader->scanner))
    return scanner_reject_at(reader->scanner, position, cause);
  return scanner_fail_cut_off(reader->scanner, reader->statement,
                              reader->ending == ENDING_LINE ? "the end of this statement"
                                                            : "the ';' of this statement");
}

bool opb_fail(OpbReader *reader, const char *cause) {
  return opb_fail_at(reader, scanner_position(reader->scanner), cause);
}

static bool looks_at_keyword(Scanner *scanner, size_t distance) {
  while (is_letter(scanner_look(scanner, distance)))
    distance++;
  while (is_space(scanner_look(scanner, distance)))
    distance++;
  return scanner_look(scanner, distance) == ':';
}

// A line with a relation, a keyword or a label cannot continue a statement that could be whole.
static bool next_line_starts_anew(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  const size_t distance = comment_look_past_gap(scanner, 0);
  const char first = scanner_look(scanner, distance);
  if (reader->ending == ENDING_EITHER && (!first || starts_relation(first)))
    return false;
  // An objective with nothing after it was more likely cut off.
  if (!first)
    return reader->constraint_count && distance < SCANNER_MAX_LOOK;
  if (reader->side.kind == SIDE_MIDDLE && reader->ending == ENDING_UNKNOWN &&
      comment_look_for(scanner, distance, ";\r\n") == ';')
    return false;
  return first == '@' || looks_at_keyword(scanner, distance) ||
         is_one_of(comment_look_for(scanner, distance, ";<=>\r\n"), "<=>");
}

// The cursor is on a line end. The first one in question settles what ends the statement.
static bool ends_statement(OpbReader *reader) {
  if (reader->ending == ENDING_UNKNOWN || reader->ending == ENDING_EITHER) {
    if (reader->may_end)
      reader->line_ending = scanner_position(reader->scanner);
    if (!reader->may_end || !next_line_starts_anew(reader))
      reader->ending = ENDING_SEMICOLON;
    else
      reader->ending = reader->ending == ENDING_EITHER ? ENDING_THIS_LINE : ENDING_LINE;
  }
  return reader->ending != ENDING_SEMICOLON;
}

void opb_skip_blanks_slowly(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  for (scanner_skip_spaces(scanner);; scanner_skip_spaces(scanner)) {
    if (starts_c_comment(scanner->cursor)) {
      comment_skip(scanner);
      reader->c_comment_line = scanner->line;
    } else if (is_line_end(opb_peek(reader)) && !ends_statement(reader)) {
      scanner_skip_blanks(scanner);
    } else {
      return;
    }
  }
}

void opb_skip_comment_lines(OpbReader *reader, uint64_t line) {
  while (opb_peek(reader) == '*' && opb_has_passed_line(reader, line)) {
    scanner_skip_to_line_end(reader->scanner);
    opb_skip_blanks(reader);
  }
}

static void warn_of_lost_semicolon(OpbReader *reader) {
  if (!reader->has_lost_semicolon)
    scanner_warn(reader->scanner, reader->line_ending,
                 "no ';' follows this right side; the statement is taken to end with its line");
  reader->has_lost_semicolon = true;
  reader->ending = ENDING_SEMICOLON;
}

static bool end_line(OpbReader *reader, Position end) {
  Scanner *scanner = reader->scanner;
  if (opb_peek(reader) == ';') {
    if (reader->lines_are_final)
      return scanner_fail(scanner, reader->line_ending,
                          "expected ';' to end this statement, as on line %" PRIu64
                          ", found the end of the line",
                          scanner->line);
    warn_of_lost_semicolon(reader);
    return opb_accept(reader, ";");
  }
  reader->lines_are_final |= !reader->side.may_lose_semicolon;
  if (scanner_at_end(scanner))
    scanner_warn(scanner, end, "neither ';' nor a line end follows; is the file cut off?");
  return scanner_at_line_end(scanner) ||
         scanner_reject(scanner, "in a file without ';', expected the end of the line");
}

bool opb_end_statement_otherwise(OpbReader *reader, Position end, const char *cause) {
  if (reader->ending == ENDING_LINE)
    return end_line(reader, end);
  if (reader->ending == ENDING_THIS_LINE) {
    warn_of_lost_semicolon(reader);
    return true;
  }
  reader->ending = ENDING_SEMICOLON;
  // A right side that ran on past its line more likely lost its ';' there.
  const bool ran_on =
      reader->side.may_lose_semicolon && reader->line_ending.line >= reader->statement.line;
  return opb_accept(reader, ";") || opb_fail_at(reader, ran_on ? reader->line_ending : end, cause);
}

void opb_warn_of_layout(OpbReader *reader) {
  if (reader->ending == ENDING_LINE)
    scanner_warn(reader->scanner, reader->line_ending,
                 "the file has no ';', so each line is read as one statement");
}
