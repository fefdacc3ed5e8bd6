// A fast lane for the terms that generators write, such as "+3 x12 " and "-1*~v7 ", and for
// endings such as ">= 1 ;". Anything else, errors included, is left to the full parser.
#ifndef PBOPT_IO_OPB_PLAIN_H
#define PBOPT_IO_OPB_PLAIN_H

#include "src/io/number.h"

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

// Adds a run of plain terms at the cursor to the model, and returns false if there is none.
static inline bool read_plain_terms(Scanner *scanner, Model *model) {
  Integer coefficients[PLAIN_BATCH_SIZE];
  Literal literals[PLAIN_BATCH_SIZE];
  char *cursor = scanner->cursor;
  char *last_term = cursor;
  size_t count = 0;
  for (; count < PLAIN_BATCH_SIZE; count++) {
    char *next = read_plain_coefficient(cursor, &coefficients[count]);
    if (next)
      next = read_plain_literal(next, model, &literals[count]);
    if (!next)
      break;
    last_term = cursor;
    cursor = next;
  }
  // Unless a sign, a digit, ';' or a relation follows, the last literal may be a product's first.
  if (count && (*cursor < '+' || *cursor > '>' || *cursor == '/')) {
    cursor = last_term;
    count--;
  }
  if (!count)
    return false;
  scanner->cursor = cursor;
  model_add_terms(model, (ModelSum){coefficients, literals, count});
  return true;
}

// Passes a relation, a small integer and ';', or nothing.
static inline bool read_plain_ending(Scanner *scanner, Relation *relation, Integer *right_side) {
  char *text = scanner->cursor;
  *relation = *text == '>' ? RELATION_AT_LEAST : *text == '<' ? RELATION_AT_MOST : RELATION_EQUAL;
  text += *relation != RELATION_EQUAL;
  if (*text++ != '=')
    return false;
  text = read_plain_integer(text + (*text == ' '), right_side);
  if (!text)
    return false;
  text += *text == ' ';
  if (*text != ';')
    return false;
  scanner->cursor = text + 1;
  return true;
}

#endif
