// A short notation for exact cases: "3 a -2 ~c >= 4", where the letters from a are variables.
#ifndef PBOPT_TESTS_SUPPORT_NOTATION_H
#define PBOPT_TESTS_SUPPORT_NOTATION_H

#include "src/core/inequality.h"
#include "src/core/row.h"

enum { NOTATION_VARIABLES = 26 };

Literal literal_named(const char *name);
// Adds the terms and the degree to the inequality.
void parse_inequality(const char *text, Inequality *inequality);
// A literal with ! after it is false. The caller releases the terms.
Row parse_row(const char *text);

// Both go by the order of the terms.
void assert_inequality(const Inequality *inequality, const char *expected);
void assert_row(const Row *row, const char *expected);

#endif
