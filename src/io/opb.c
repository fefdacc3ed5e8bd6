// Parses linear OPB. Where a spelling has two readings, it is refused and not guessed.
//
// A function that returns false has reported why. One that reads a part of a statement starts on
// that part's first character.
#include "src/io/opb.h"

#include "src/io/opb_plain.h"

#include <strings.h>

static inline bool is_sign(char character) { return character == '+' || character == '-'; }
static inline bool starts_name(char character) { return is_letter(character) || character == '_'; }
static inline bool starts_literal(char character) {
  return starts_name(character) || character == '~';
}
static inline bool continues_name(char character) {
  return is_digit(character) || starts_name(character) || character == '^';
}
static inline bool opens_bracket(char character) { return character == '[' || character == '{'; }
static inline bool closes_bracket(char character) { return character == ']' || character == '}'; }

static inline char peek(const OpbReader *reader) { return *reader->scanner->cursor; }

static inline bool accept(OpbReader *reader, const char *text) {
  size_t length = 0;
  for (; text[length]; length++)
    if (reader->scanner->cursor[length] != text[length])
      return false;
  reader->scanner->cursor += length;
  return true;
}

static bool fail_at(OpbReader *reader, Position position, const char *cause) {
  Scanner *scanner = reader->scanner;
  if (scanner_at_end(scanner))
    return scanner_fail(scanner, reader->statement,
                        "the file ends before the ';' of this statement; is it cut off?");
  const bool is_ascii = (unsigned char)peek(reader) < 0x80;
  return scanner_fail(scanner, position, "%s, found %s%s", cause, scanner_excerpt(scanner).text,
                      is_ascii ? "" : ", which is not ASCII");
}

static bool fail(OpbReader *reader, const char *cause) {
  return fail_at(reader, scanner_position(reader->scanner), cause);
}

// For a token of the current window that has been passed.
static bool fail_from(OpbReader *reader, char *token, const char *cause) {
  reader->scanner->cursor = token;
  return fail(reader, cause);
}

static void skip_comments(Scanner *scanner) {
  while (*scanner->cursor == '*') {
    scanner_skip_to_line_end(scanner);
    scanner_skip_blanks(scanner);
  }
}

// Inside a statement, only a '*' that starts its line starts a comment.
static inline void skip_gap(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  const uint64_t line = scanner->line;
  scanner_skip_blanks(scanner);
  if (scanner->line != line)
    skip_comments(scanner);
}

// Brackets shelter the characters that would otherwise end a name, as in x[-1,2].
static bool pass_bracketed_name(OpbReader *reader, char *name) {
  size_t depth = 0;
  for (;; reader->scanner->cursor++) {
    const char next = peek(reader);
    if (opens_bracket(next))
      depth++;
    else if (depth && closes_bracket(next))
      depth--;
    else if (!continues_name(next) && !(depth && (next == '-' || next == ',' || next == '.')))
      return !depth || fail_from(reader, name, "expected the name's brackets to close");
  }
}

static inline bool pass_name(OpbReader *reader) {
  char *const name = reader->scanner->cursor;
  char *end = name;
  while (continues_name(*end))
    end++;
  reader->scanner->cursor = end;
  return !opens_bracket(*end) || pass_bracketed_name(reader, name);
}

static inline bool looks_fractional(const char *after_digits) {
  const char next = *after_digits;
  if (next == 'e' || next == 'E')
    return is_digit(after_digits[1]) || is_sign(after_digits[1]);
  return next == '.' || next == ',' || next == '/' || next == '_';
}

static inline bool read_number(OpbReader *reader, bool negative) {
  char *const digits = reader->scanner->cursor;
  scanner_read_digits(reader->scanner, &reader->number);
  if (looks_fractional(reader->scanner->cursor))
    return fail_from(reader, digits, "coefficients and right sides must be plain integers");
  if (negative)
    integer_negate(&reader->number);
  return true;
}

// True for a minus.
static inline bool read_optional_sign(OpbReader *reader) {
  const char sign = peek(reader);
  if (is_sign(sign)) {
    reader->scanner->cursor++;
    skip_gap(reader);
  }
  return sign == '-';
}

// What follows a variable must not make it a factor.
static inline bool finish_term(OpbReader *reader) {
  skip_gap(reader);
  if (starts_literal(peek(reader)))
    return fail(reader, "products of variables are not supported; expected a sign or coefficient");
  if (peek(reader) == '*')
    return fail(reader, "products of variables are not supported, and a comment cannot start here");
  return true;
}

// Some producers mean a name by a-b or x-3, and others a difference.
static bool fail_attached_minus(OpbReader *reader, Position minus, const char *text) {
  return scanner_fail(reader->scanner, minus,
                      "%s may be part of a name or a subtraction; put a blank before the '-', or "
                      "rename the variable",
                      text);
}

static inline bool read_literal(OpbReader *reader) {
  const bool negative = accept(reader, "~");
  if (negative)
    skip_gap(reader);
  if (!starts_name(peek(reader)))
    return fail(reader, "expected a variable");
  const char *name = reader->scanner->cursor;
  if (!pass_name(reader))
    return false;
  const size_t length = (size_t)(reader->scanner->cursor - name);
  const Variable variable = model_variable(reader->model, name, length);
  model_add_term(reader->model, reader->number, literal_of(variable, negative));
  reader->minus_is_attached = peek(reader) == '-';
  return finish_term(reader);
}

// A number that no variable follows. "1 000 x" and "3 -x" are not taken for two terms.
static bool add_constant(OpbReader *reader) {
  const char *next = reader->scanner->cursor;
  if (*next == '-' && starts_literal(next[1]))
    return fail(reader, "expected a variable ('~' negates one; a '-' needs a blank to subtract)");
  if (!reader->in_objective || !(is_sign(*next) || *next == ';'))
    return fail(reader, "expected a variable after the coefficient");
  integer_add(&reader->constant, reader->number);
  return true;
}

static bool read_term(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  const Position start = scanner_position(scanner);
  const bool minus_is_attached = reader->minus_is_attached;
  if (minus_is_attached && starts_literal(scanner->cursor[1]))
    return fail_attached_minus(reader, start, scanner_excerpt(scanner).text);
  const bool negative = read_optional_sign(reader);
  if (starts_literal(peek(reader))) {
    integer_set(&reader->number, integer_of(negative ? -1 : 1));
    return read_literal(reader);
  }
  if (!is_digit(peek(reader)))
    return fail(reader, "expected an integer or a variable after the sign");
  if (!read_number(reader, negative))
    return false;
  const uint64_t line = scanner->line;
  scanner_skip_blanks(scanner);
  if (peek(reader) == '*') {
    if (scanner->line != line)
      return fail(reader, "after a number, a line's first '*' may multiply or start a comment");
    scanner->cursor++;
    skip_gap(reader);
  } else if (!starts_literal(peek(reader))) {
    return minus_is_attached && !scanner_at_end(scanner)
               ? fail_attached_minus(reader, start, "the '-' and its number")
               : add_constant(reader);
  }
  return read_literal(reader);
}

static bool read_sum(OpbReader *reader) {
  while (is_sign(peek(reader)) || is_digit(peek(reader)) || starts_literal(peek(reader))) {
    const bool is_plain =
        !reader->minus_is_attached && read_plain_terms(reader->scanner, reader->model);
    if (!(is_plain ? finish_term(reader) : read_term(reader)))
      return false;
  }
  return true;
}

static bool read_relation(OpbReader *reader, Relation *relation) {
  char *const start = reader->scanner->cursor;
  if (accept(reader, ">=") || accept(reader, "\u2265"))
    *relation = RELATION_AT_LEAST;
  else if (accept(reader, "==>") || accept(reader, "<=="))
    return fail_from(reader, start, "implications are not supported");
  else if (accept(reader, "!=") || accept(reader, "<>") || accept(reader, "\u2260"))
    return fail_from(reader, start, "the relation 'not equal' is not supported");
  else if (accept(reader, "=>") || accept(reader, "=<"))
    return fail_from(reader, start, "expected '>=' or '<='");
  else if (accept(reader, "==") || accept(reader, "="))
    *relation = RELATION_EQUAL;
  else if (accept(reader, "<=") || accept(reader, "\u2264"))
    *relation = RELATION_AT_MOST;
  else if (accept(reader, ">"))
    *relation = RELATION_GREATER;
  else if (accept(reader, "<"))
    *relation = RELATION_LESS;
  else
    return fail(reader, "expected a term or a relation such as '>='");
  skip_gap(reader);
  return true;
}

static bool read_constraint(OpbReader *reader) {
  Relation relation = RELATION_AT_LEAST;
  if (!read_sum(reader) || !read_relation(reader, &relation))
    return false;
  const bool negative = read_optional_sign(reader);
  if (!is_digit(peek(reader)))
    return fail(reader, "expected an integer after the relation");
  if (!read_number(reader, negative))
    return false;
  const Position end = scanner_position(reader->scanner);
  skip_gap(reader);
  if (!accept(reader, ";"))
    return fail_at(reader, end, "expected ';' after the right side");
  model_close_row(reader->model, relation, reader->number);
  return true;
}

static bool read_objective(OpbReader *reader, bool maximise) {
  if (model_has_objective(reader->model))
    return scanner_fail(reader->scanner, reader->statement,
                        "a second objective '%s:'; a file may have only one", reader->word.data);
  reader->in_objective = true;
  if (!read_sum(reader))
    return false;
  reader->in_objective = false;
  if (!accept(reader, ";"))
    return fail(reader, "expected a term or the ';' that ends the objective");
  model_close_objective(reader->model, reader->constant, maximise);
  return true;
}

// The list matters only to proof checkers.
static bool skip_preserved(OpbReader *reader) {
  while (starts_name(peek(reader))) {
    if (!pass_name(reader))
      return false;
    skip_gap(reader);
  }
  return accept(reader, ";") || fail(reader, "expected a variable or ';'");
}

static bool read_keyword_statement(OpbReader *reader) {
  const char *keyword = reader->word.data;
  skip_gap(reader);
  if (strcasecmp(keyword, "min") == 0)
    return read_objective(reader, false);
  if (strcasecmp(keyword, "max") == 0)
    return read_objective(reader, true);
  if (strcasecmp(keyword, "preserved") == 0)
    return skip_preserved(reader);
  if (strcasecmp(keyword, "soft") == 0)
    return scanner_fail(reader->scanner, reader->statement,
                        "soft constraints (WBO) are not supported, found '%s:'", keyword);
  return scanner_fail(reader->scanner, reader->statement,
                      "unknown keyword '%.*s:'; expected 'min:', 'max:' or a constraint",
                      EXCERPT_BYTES, keyword);
}

// The name is copied, because the colon that makes it a keyword may be in the next window.
static bool read_statement_from_name(OpbReader *reader) {
  const char *name = reader->scanner->cursor;
  if (!pass_name(reader))
    return false;
  const size_t length = (size_t)(reader->scanner->cursor - name);
  VECTOR_RESERVE(reader->word, length + 1);
  memcpy(reader->word.data, name, length);
  reader->word.data[length] = '\0';
  reader->minus_is_attached = peek(reader) == '-';
  if (!finish_term(reader))
    return false;
  if (accept(reader, ":"))
    return read_keyword_statement(reader);
  const Variable variable = model_variable(reader->model, reader->word.data, length);
  model_add_term(reader->model, integer_of(1), literal_of(variable, false));
  return read_constraint(reader);
}

// A label ends at a blank, so that it cannot swallow a term.
static bool skip_label(OpbReader *reader) {
  char *const label = reader->scanner->cursor++;
  if (!pass_name(reader))
    return false;
  if (reader->scanner->cursor == label + 1 || !is_blank(peek(reader)))
    return fail_from(reader, label, "expected a label of '@', a name and a blank");
  skip_gap(reader);
  return true;
}

static bool read_statement(OpbReader *reader) {
  reader->statement = scanner_position(reader->scanner);
  while (peek(reader) == '@')
    if (!skip_label(reader))
      return false;
  if (peek(reader) == '[')
    return fail(reader, "soft constraints (WBO) are not supported");
  return starts_name(peek(reader)) ? read_statement_from_name(reader) : read_constraint(reader);
}

static void read_header(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  for (scanner_skip_blanks(scanner); peek(reader) == '*'; scanner_skip_blanks(scanner)) {
    opb_header_scan(&reader->header, scanner);
    scanner_skip_to_line_end(scanner);
  }
}

void opb_read(OpbReader *reader, Scanner *scanner, Model *model) {
  reader->scanner = scanner;
  reader->model = model;
  read_header(reader);
  // An empty input is far more often a failed producer than a problem without constraints.
  const HeaderField promised = reader->header.constraints;
  if (scanner_at_end(scanner) && (!promised.position.line || promised.count))
    scanner_fail(scanner, scanner_position(scanner), "the file has no objective and no constraint");
  while (!scanner_at_end(scanner) && read_statement(reader)) {
    scanner_skip_blanks(scanner);
    skip_comments(scanner);
  }
  if (scanner->result == READ_OK)
    opb_header_check(&reader->header, scanner, model);
}

void opb_release(OpbReader *reader) {
  integer_release(&reader->number);
  integer_release(&reader->constant);
  VECTOR_RELEASE(reader->word);
}
