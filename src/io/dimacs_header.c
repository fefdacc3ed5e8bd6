#include "src/io/dimacs_header.h"

#include "src/io/detect.h"
#include "src/io/number.h"

// False after an error. A field that is missing is left as it is.
static bool read_count(Scanner *scanner, HeaderField *field, Integer *scratch) {
  scanner_skip_spaces(scanner);
  if (!is_digit(*scanner->cursor))
    return true;
  *field = (HeaderField){scanner_position(scanner), strtoull(scanner->cursor, NULL, 10)};
  return number_read(scanner, scratch);
}

static bool read_fields(DimacsHeader *header, Scanner *scanner) {
  if (!read_count(scanner, &header->variables, &header->top) ||
      !read_count(scanner, &header->clauses, &header->top))
    return false;
  scanner_skip_spaces(scanner);
  header->has_top = header->has_weights && is_digit(*scanner->cursor);
  if (header->has_top && !number_read(scanner, &header->top))
    return false;
  scanner_skip_spaces(scanner);
  if (!scanner_at_line_end(scanner) && !is_the_letter(*scanner->cursor, 'c'))
    return scanner_reject(scanner, header->has_top || !header->has_weights
                                       ? "expected a count or the end of the 'p' line"
                                       : "expected a count, the top weight or the end of the line");
  if (!header->clauses.position.line)
    scanner_warn(scanner, scanner_position(scanner), "the 'p' line lacks the number of clauses");
  return true;
}

static bool read_p_line(DimacsHeader *header, Scanner *scanner, Format named) {
  scanner_skip_spaces(scanner);
  const Position kind = scanner_position(scanner);
  header->has_weights = scanner_accept_word(scanner, "wcnf");
  if (!header->has_weights && !scanner_accept_word(scanner, "cnf"))
    return scanner_reject(scanner, "expected 'cnf' or 'wcnf' after 'p'");
  if (header->has_weights && header->format == FORMAT_CNF)
    return scanner_fail(scanner, kind, "this file is read as CNF, found 'wcnf'");
  if (header->format == FORMAT_AUTO) {
    header->format = header->has_weights || named == FORMAT_WCNF ? FORMAT_WCNF : FORMAT_CNF;
    if (header->format == FORMAT_WCNF && !header->has_weights)
      scanner_warn(scanner, kind,
                   "'p cnf' in a .wcnf file makes each clause soft with weight 1; set the format "
                   "to cnf for hard clauses");
  }
  return read_fields(header, scanner);
}

static void do_without_p_line(DimacsHeader *header, Scanner *scanner, Format named) {
  if (header->format == FORMAT_AUTO)
    header->format = detect_weights(scanner, named);
  const Position start = scanner_position(scanner);
  if (header->format == FORMAT_CNF) {
    scanner_warn(scanner, start, "the file has no 'p cnf' line; it is read as CNF");
    return;
  }
  if (header->format == FORMAT_AUTO)
    scanner_warn(scanner, start,
                 "the file has no 'p' line and no 'h' clause; it is read as WCNF, where a weight "
                 "starts each clause; set the format to cnf if that is wrong");
  header->format = FORMAT_WCNF;
  header->has_weights = true;
}

bool dimacs_header_read(DimacsHeader *header, Scanner *scanner, Format format, Format named) {
  header->format = format;
  dimacs_skip_comments(scanner);
  if (scanner_accept_word(scanner, "p"))
    return read_p_line(header, scanner, named);
  // The MaxSAT Evaluation gives the empty file a meaning; for CNF, its producer has failed.
  if (scanner_at_end(scanner) && (format == FORMAT_AUTO ? named : format) == FORMAT_CNF)
    return scanner_fail(scanner, scanner_position(scanner),
                        "the file has no 'p' line and no clause");
  do_without_p_line(header, scanner, named);
  return true;
}
