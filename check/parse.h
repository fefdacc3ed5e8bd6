// Reads the parts that rules share. Each function passes its part, or rejects the proof.
#ifndef PBOPT_CHECK_PARSE_H
#define PBOPT_CHECK_PARSE_H

#include "check/checker.h"

// At the ':' or ';' that ends a list.
static inline bool at_list_end(const Checker *checker) {
  return *checker->lexer.text == ';' || *checker->lexer.text == ':';
}

// The slow half of the function below, for the token without its '~'.
Variable parse_name(Checker *checker, const char *name, size_t length);

// For a name such as x12, its number. Otherwise 0.
static inline uint32_t index_in_name(const char *name, size_t length) {
  uint32_t index = 0;
  const bool is_indexed =
      *name == 'x' && name[1] > '0' && read_index(name + 1, &index) + 1 == length;
  return is_indexed ? index : 0;
}

static inline Literal parse_literal(Checker *checker) {
  const bool negative = *checker->lexer.text == '~';
  const char *name = checker->lexer.text + negative;
  const size_t length = checker->lexer.length - negative;
  const uint32_t index = length > 1 ? index_in_name(name, length) : 0;
  const Variables *variables = &checker->variables;
  const uint32_t known = index < variables->by_index.size ? variables->by_index.data[index] : 0;
  const Variable variable = known ? known - 1 : parse_name(checker, name, length);
  lexer_next(&checker->lexer);
  return literal_of(variable, negative);
}

void parse_integer(Checker *checker, Integer *value, const char *cause);
// Held, and also left in the first of the checker's tallies.
Constraint *parse_constraint(Checker *checker);

// The live constraint that this number stands for.
Id resolve_id(Checker *checker, Integer number);
// The number or label of a live constraint.
Id parse_id(Checker *checker);
// An optional ": id". Without one, 0.
Id parse_hint(Checker *checker);
// The start or end of a range, which need not be live and may be just past the newest.
Id parse_range_limit(Checker *checker);

#endif
