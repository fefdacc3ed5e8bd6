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

// A line with a relation or a keyword cannot continue a statement that could be whole.
static bool next_line_starts_anew(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  size_t distance = scanner_look_past_blanks(scanner, 0);
  while (scanner_look(scanner, distance) == '*')
    distance = scanner_look_past_blanks(scanner, scanner_look_for_line_end(scanner, distance));
  // An objective with nothing after it was more likely cut off.
  if (!scanner_look(scanner, distance))
    return reader->constraint_count && distance < SCANNER_MAX_LOOK;
  for (bool in_quotes = false;; distance++) {
    const char next = scanner_look(scanner, distance);
    in_quotes ^= next == '"';
    if (!next || is_line_end(next) || (!in_quotes && is_one_of(next, ";<=>:")))
      return is_one_of(next, "<=>:");
  }
}

void opb_skip_blanks_in_line(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  scanner_skip_spaces(scanner);
  if (reader->ending == ENDING_LINE || !is_line_end(opb_peek(reader)))
    return;
  if (reader->may_end && next_line_starts_anew(reader)) {
    reader->ending = ENDING_LINE;
    reader->first_line_ending = scanner_position(scanner);
  } else {
    reader->ending = ENDING_SEMICOLON;
    scanner_skip_blanks(scanner);
  }
}

bool opb_end_statement_otherwise(OpbReader *reader, Position end, const char *cause) {
  Scanner *scanner = reader->scanner;
  if (reader->ending != ENDING_LINE) {
    reader->ending = ENDING_SEMICOLON;
    return opb_accept(reader, ";") || opb_fail_at(reader, end, cause);
  }
  if (opb_peek(reader) == ';')
    return scanner_fail(scanner, reader->first_line_ending,
                        "expected ';' to end this statement, as on line %" PRIu64
                        ", found the end of the line",
                        scanner->line);
  if (scanner_at_end(scanner))
    scanner_warn(scanner, end, "neither ';' nor a line end follows; is the file cut off?");
  return scanner_at_line_end(scanner) ||
         scanner_reject(scanner, "in a file without ';', expected the end of the line");
}

void opb_warn_of_layout(OpbReader *reader) {
  if (reader->ending == ENDING_LINE)
    scanner_warn(reader->scanner, reader->first_line_ending,
                 "the file has no ';', so each line is read as one statement");
}
