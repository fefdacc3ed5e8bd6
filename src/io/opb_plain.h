// A fast lane for the terms that generators write, such as "+3 x12 " and "-1*~v7 ", and for
// endings such as ">= 1 ;". Anything else, errors included, is left to the full parser.
#ifndef PBOPT_IO_OPB_PLAIN_H
#define PBOPT_IO_OPB_PLAIN_H

#include "src/base/limits.h"
#include "src/io/name.h"
#include "src/io/number.h"
#include "src/io/opb_doubts.h"

enum { PLAIN_BATCH_SIZE = 256 };

// These three return the text after their part, or NULL.
static inline char *read_plain_integer(char *text, Integer *value) {
  const bool negative = *text == '-';
  if (negative || *text == '+')
    text++;
  if (!is_digit(*text))
    return NULL;
  const char *digits = text;
  uint64_t size = (unsigned)(*text++ - '0');
  while (is_digit(*text))
    size = size * 10 + (unsigned)(*text++ - '0');
  if (text - digits > SMALL_DIGITS)
    return NULL;
  *value = integer_of(negative ? -(int64_t)size : (int64_t)size);
  return text;
}

static inline char *read_plain_coefficient(char *text, Integer *coefficient) {
  text = read_plain_integer(text, coefficient);
  return text && (*text == ' ' || *text == '*') ? text + 1 : NULL;
}

static inline char *read_plain_literal(char *text, Model *model, Literal *literal) {
  const bool negative = *text == '~';
  char *name = text;
  // Branching, and not adding `negative`, keeps this load out of the chain from term to term.
  if (!is_letter(*name)) {
    if (!negative || !is_letter(name[1]))
      return NULL;
    name++;
  }
  uint32_t index = 0;
  const size_t length = 1 + read_index(name + 1, &index);
  if (length == 1 || name[length] != ' ' || name[1] == '0')
    return NULL;
  *literal = literal_of(model_numbered_variable(model, name, length, index), negative);
  return name + length + 1;
}

// Unless a sign, a digit, ';' or a relation follows, a literal may be a product's first.
static inline bool ends_plain_term(char next) { return next >= '+' && next <= '>' && next != '/'; }

// The same for a whole term with any bare name, such as "2 y[a] " or "- cost ".
static inline char *read_named_term(char *text, Scanner *scanner, Model *model, Doubts *doubts,
                                    Integer *coefficient, Literal *literal) {
  const bool has_sign = is_sign(*text) && text[1] == ' ';
  const bool is_subtracted = has_sign && *text == '-';
  text += has_sign ? 2 : 0;
  *coefficient = integer_of(1);
  if (!has_sign || is_digit(*text))
    text = read_plain_coefficient(text, coefficient);
  if (!text)
    return NULL;
  const bool negative = *text == '~';
  text += negative;
  const size_t length = is_letter(*text) ? name_measure(text, NAME_VARIABLE) : 0;
  if (!length || length > MAX_NAME_BYTES || text[length] != ' ' ||
      !ends_plain_term(text[length + 1]))
    return NULL;
  if (is_subtracted)
    *coefficient = integer_of(-integer_small(*coefficient));
  const uint32_t count = model_variable_count(model);
  *literal = literal_of(model_variable(model, text, length), negative);
  if (variable_of(*literal) == count) {
    Position start = scanner_position(scanner);
    start.column += (uint64_t)(text - scanner->cursor);
    doubt_new_name(doubts, scanner, (Name){text, length}, start);
  }
  return text + length + 1;
}

// Adds a run of plain terms at the cursor to the model, and returns false if there is none.
// `takes_any_name` is false where a bare name may stand for a quoted one.
static inline bool read_plain_terms(Scanner *scanner, Model *model, Doubts *doubts,
                                    bool takes_any_name) {
  Integer coefficients[PLAIN_BATCH_SIZE];
  Literal literals[PLAIN_BATCH_SIZE];
  char *cursor = scanner->cursor;
  char *last_term = cursor;
  size_t count = 0;
  for (; count < PLAIN_BATCH_SIZE; count++) {
    char *next = read_plain_coefficient(cursor, &coefficients[count]);
    if (next)
      next = read_plain_literal(next, model, &literals[count]);
    if (!next && *cursor <= '9' && takes_any_name)
      next =
          read_named_term(cursor, scanner, model, doubts, &coefficients[count], &literals[count]);
    if (!next)
      break;
    last_term = cursor;
    cursor = next;
  }
  if (count && !ends_plain_term(*cursor)) {
    cursor = last_term;
    count--;
  }
  if (!count)
    return false;
  scanner->cursor = cursor;
  model_add_terms(model, (ModelSum){coefficients, literals, count});
  return true;
}

// Passes a relation, a small integer and the ';', or stops before the LF that ends the statement
// instead. Otherwise passes nothing.
static inline bool read_plain_ending(Scanner *scanner, bool ends_with_line, Relation *relation,
                                     Integer *right_side) {
  char *text = scanner->cursor;
  const char first = *text++;
  const bool is_strict = first != '=' && *text != '=';
  text += first != '=' && !is_strict;
  if (first == '>')
    *relation = is_strict ? RELATION_GREATER : RELATION_AT_LEAST;
  else if (first == '<')
    *relation = is_strict ? RELATION_LESS : RELATION_AT_MOST;
  else if (first == '=')
    *relation = RELATION_EQUAL;
  else
    return false;
  text = read_plain_integer(text + (*text == ' '), right_side);
  if (!text)
    return false;
  text += *text == ' ';
  if (*text != (ends_with_line ? '\n' : ';'))
    return false;
  scanner->cursor = text + !ends_with_line;
  return true;
}

#endif
