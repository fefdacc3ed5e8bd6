// Parses clauses. A function that returns false has reported why.
#include "src/io/dimacs.h"

#include "src/io/number.h"

// How far a header may count past the largest index, and still get its variables an answer.
enum { PLAUSIBLE_SURPLUS = 1 << 20 };

static inline Literal literal_at(DimacsReader *reader, uint32_t index, bool negative) {
  if (index > reader->largest_index)
    reader->largest_index = index;
  return literal_of(model_indexed_variable(reader->model, index), negative);
}

// A fast lane for literals of up to eight digits that one blank follows.
static inline void read_plain_literals(DimacsReader *reader) {
  Literal literals[DIMACS_BATCH_SIZE];
  char *cursor = reader->scanner->cursor;
  size_t count = 0;
  for (; count < DIMACS_BATCH_SIZE; count++) {
    const bool negative = *cursor == '-';
    char *const digits = cursor + negative;
    if (*digits < '1' || *digits > '9')
      break;
    uint32_t index = 0;
    const unsigned length = read_index(digits, &index);
    if (digits[length] != ' ')
      break;
    literals[count] = literal_at(reader, index, negative);
    cursor = digits + length + 1;
  }
  reader->scanner->cursor = cursor;
  model_add_terms(reader->model, (ModelSum){reader->ones, literals, count});
}

// Reads a word that is one integer, and stores its magnitude. A leading zero is refused, since
// "1 000" would otherwise end a clause.
static bool read_word(Scanner *scanner, Integer *value, const char *expected) {
  const size_t sign_length = is_sign(*scanner->cursor);
  // A window may end after a '+'.
  if (!is_digit(scanner_look(scanner, sign_length)))
    return scanner_reject(scanner, expected);
  char *const start = scanner->cursor;
  char *const digits = scanner->cursor += sign_length;
  if (!number_read(scanner, value))
    return false;
  if (!is_blank(*scanner->cursor) && !scanner_at_end(scanner))
    return scanner_reject_from(scanner, start, expected);
  return *digits != '0' || scanner->cursor == start + 1 ||
         scanner_reject_from(scanner, start, "a 0 may have no sign and no digit after it");
}

static bool read_literal(DimacsReader *reader) {
  Scanner *scanner = reader->scanner;
  const Position start = scanner_position(scanner);
  const bool negative = *scanner->cursor == '-';
  if (!read_word(scanner, &reader->number, "expected a literal or the 0 that ends the clause"))
    return false;
  if (integer_less(integer_of(INT32_MAX), reader->number)) {
    scanner->cursor -= scanner_position(scanner).column - start.column;
    return scanner_reject(scanner, "a variable's index may be at most 2147483647");
  }
  model_add_term(reader->model, integer_of(1),
                 literal_at(reader, (uint32_t)integer_small(reader->number), negative));
  return true;
}

static inline bool accept_zero(Scanner *scanner) {
  char *const next = scanner->cursor + 1;
  if (*scanner->cursor != '0' || !(is_blank(*next) || next == scanner->limit))
    return false;
  scanner->cursor = next;
  return true;
}

static bool read_literals(DimacsReader *reader) {
  Scanner *scanner = reader->scanner;
  for (;;) {
    read_plain_literals(reader);
    if (accept_zero(scanner))
      return true;
    const uint64_t line = scanner->line;
    scanner_skip_blanks(scanner);
    if (scanner->line != line) {
      dimacs_skip_comments(scanner);
      if (!reader->first_wrapped.line)
        reader->first_wrapped = reader->clause;
    }
    if (scanner_at_end(scanner))
      return scanner_fail_cut_off(scanner, reader->clause, "the 0 of this clause");
    if (accept_zero(scanner))
      return true;
    if (!read_literal(reader))
      return false;
  }
}

static bool read_weight(DimacsReader *reader, bool *is_hard) {
  Scanner *scanner = reader->scanner;
  *is_hard = scanner_accept_word(scanner, "h");
  if (!*is_hard) {
    if (*scanner->cursor == '-')
      return scanner_reject(scanner, "a weight may not be negative");
    if (!read_word(scanner, &reader->weight, "expected 'h' or a weight"))
      return false;
    *is_hard = reader->header.has_top && !integer_less(reader->weight, reader->header.top);
  }
  scanner->cursor += *scanner->cursor == ' ';
  return true;
}

// Some files end in a spare 0, which as an empty clause would make them unsatisfiable.
static bool check_for_spare_zero(DimacsReader *reader) {
  const HeaderField promised = reader->header.clauses;
  if (reader->header.has_weights || !promised.position.line ||
      model_row_count(reader->model) != promised.count || !accept_zero(reader->scanner))
    return true;
  return scanner_fail(reader->scanner, reader->clause,
                      "a '0' past the header's count may be a spare or an empty clause; remove it, "
                      "or correct the header");
}

static bool read_clause(DimacsReader *reader) {
  Scanner *scanner = reader->scanner;
  reader->clause = scanner_position(scanner);
  if (is_the_letter(*scanner->cursor, 'p'))
    return scanner_reject(scanner, "a file has one 'p' line, before its clauses");
  bool is_hard = reader->header.format == FORMAT_CNF;
  if (!check_for_spare_zero(reader) ||
      (reader->header.has_weights && !read_weight(reader, &is_hard)) || !read_literals(reader))
    return false;
  if (is_hard)
    model_close_row(reader->model, RELATION_AT_LEAST, integer_of(1));
  else
    model_close_soft_row(reader->model, RELATION_AT_LEAST, integer_of(1), reader->weight);
  origins_add(reader->origins, (RowPlace){reader->clause.line, NULL});
  if (scanner->listener.note_row)
    scanner->listener.note_row(scanner->listener.state,
                               &(RowOrigin){.row = model_row_count(reader->model) - 1,
                                            .line = reader->clause.line,
                                            .part_count = 1});
  return true;
}

// SATLIB's files end in the lines "%" and "0".
static void read_ending(Scanner *scanner) {
  dimacs_skip_comments(scanner);
  accept_zero(scanner);
  dimacs_skip_comments(scanner);
  if (!scanner_at_end(scanner))
    scanner_reject(scanner, "expected the end of the file after '%'");
}

static void check_counts(DimacsReader *reader) {
  Scanner *scanner = reader->scanner;
  const HeaderField variables = reader->header.variables;
  const HeaderField clauses = reader->header.clauses;
  const uint32_t largest = reader->largest_index;
  if (variables.count > largest && variables.count - largest <= PLAUSIBLE_SURPLUS &&
      variables.count <= INT32_MAX)
    model_indexed_variable(reader->model, (uint32_t)variables.count);
  else
    header_field_check(variables, scanner, "variables", largest);
  const size_t count = model_row_count(reader->model);
  header_field_check(clauses, scanner, "clauses", count);
  if (reader->first_wrapped.line && (!clauses.position.line || count < clauses.count))
    scanner_warn(scanner, reader->first_wrapped,
                 "this clause goes on in the next line; is its 0 missing?");
}

Format dimacs_read(DimacsReader *reader, Scanner *scanner, Model *model, Format format,
                   Format named) {
  reader->scanner = scanner;
  reader->model = model;
  reader->origins = model_origins(model);
  reader->weight = integer_of(1);
  for (size_t i = 0; i < DIMACS_BATCH_SIZE; i++)
    reader->ones[i] = integer_of(1);
  if (!dimacs_header_read(&reader->header, scanner, format, named))
    return format;
  do
    dimacs_skip_comments(scanner);
  while (!scanner_at_end(scanner) && *scanner->cursor != '%' && read_clause(reader));
  if (scanner->result == READ_OK && scanner_accept(scanner, "%"))
    read_ending(scanner);
  if (scanner->result == READ_OK) {
    check_counts(reader);
    if (reader->header.format == FORMAT_WCNF)
      model_close_objective(model, integer_of(0), false);
  }
  return reader->header.format;
}

void dimacs_release(DimacsReader *reader) {
  integer_release(&reader->header.top);
  integer_release(&reader->weight);
  integer_release(&reader->number);
}
