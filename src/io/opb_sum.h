// Reads the sums of OPB: coefficients, literals, products and the objective's constants.
#ifndef PBOPT_IO_OPB_SUM_H
#define PBOPT_IO_OPB_SUM_H

#include "src/io/number.h"
#include "src/io/opb_layout.h"

static inline bool starts_literal(const char *text) { return starts_name(text) || *text == '~'; }

// True for a minus.
static inline bool opb_read_sign(OpbReader *reader) {
  const char sign = opb_peek(reader);
  if (is_sign(sign)) {
    reader->scanner->cursor++;
    opb_skip_gap(reader);
  }
  return sign == '-';
}

// Reads an optional sign and digits, or fails with the cause.
static inline bool opb_read_integer(OpbReader *reader, Integer *value, const char *cause) {
  const bool negative = opb_read_sign(reader);
  if (!is_digit(opb_peek(reader)))
    return opb_fail(reader, cause);
  if (!number_read(reader->scanner, value))
    return false;
  if (negative)
    integer_negate(value);
  return true;
}

// Reads terms, and the gap after them, into the model or the open reification.
bool opb_read_sum(OpbReader *reader);

// For a statement that starts with a literal, whose role shows only later. The cursor is on the
// literal. Reads it into the factors, unless it is a word that ':' follows; that goes to `keyword`.
bool opb_read_opening(OpbReader *reader, bool *is_keyword);
// Reads the rest of what the opening began: the premises and arrow of a reification, or a term.
bool opb_continue_opening(OpbReader *reader);

#endif
