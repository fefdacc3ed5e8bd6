// Reads and writes the notation for exact cases.
#include "tests/support/notation.h"

#include "tests/support/numbers.h"
#include "tests/support/rounds.h"

#include <stdio.h>

// Two words: a coefficient and a literal, or ">=" and the degree.
typedef struct {
  char first[80], second[80];
} Pair;

static bool next_pair(const char **text, Pair *pair) {
  int length = 0;
  if (sscanf(*text, "%79s %79s%n", pair->first, pair->second, &length) != 2)
    return false;
  *text += length;
  return true;
}

Literal literal_named(const char *name) {
  const bool negative = *name == '~';
  return literal_of((Variable)(name[negative] - 'a'), negative);
}

void parse_inequality(const char *text, Inequality *inequality) {
  for (Pair pair; next_pair(&text, &pair);) {
    const bool is_degree = pair.first[0] == '>';
    Integer number = integer_from_text(is_degree ? pair.second : pair.first);
    if (is_degree)
      integer_add(&inequality->degree, number);
    else
      inequality_add(inequality, number, literal_named(pair.second));
    integer_release(&number);
  }
}

Row parse_row(const char *text) {
  Row row = {0};
  for (Pair pair; next_pair(&text, &pair);) {
    if (pair.first[0] == '>')
      row.degree = strtoll(pair.second, NULL, 10);
    else
      VECTOR_PUSH(row.terms, (Term){strtoll(pair.first, NULL, 10), literal_named(pair.second),
                                    strchr(pair.second, '!') ? 1 : NOT_FALSE});
  }
  return row;
}

void assert_inequality(const Inequality *inequality, const char *expected) {
  char *text = NULL;
  size_t length = 0;
  FILE *stream = open_memstream(&text, &length);
  assert_non_null(stream);
  FOR_EACH (term, inequality->terms) {
    char *coefficient = integer_format(term->coefficient);
    (void)fprintf(stream, "%s %s%c ", coefficient, is_negative(term->literal) ? "~" : "",
                  'a' + (int)variable_of(term->literal));
    free(coefficient);
  }
  char *degree = integer_format(inequality->degree);
  (void)fprintf(stream, ">= %s", degree);
  free(degree);
  assert_int_equal(fclose(stream), 0);
  assert_string_equal(text, expected);
  free(text);
}

void assert_row(const Row *row, const char *expected) {
  Inequality copy = {.degree = integer_of(row->degree)};
  FOR_EACH (term, row->terms)
    VECTOR_PUSH(copy.terms, (ExactTerm){integer_of(term->coefficient), term->literal});
  assert_inequality(&copy, expected);
  inequality_release(&copy);
}
