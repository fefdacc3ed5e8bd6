// Reads unsigned decimal integers, and refuses the numbers that only begin like one.
#ifndef PBOPT_IO_NUMBER_H
#define PBOPT_IO_NUMBER_H

#include "src/io/scanner.h"

enum { SMALL_DIGITS = 18 }; // what a small Integer always holds

// The slow half of the function below; the cursor is past the digits.
bool number_finish(Scanner *scanner, char *digits, Integer *value);

// The cursor is on a digit. False after an error.
static inline bool number_read(Scanner *scanner, Integer *value) {
  char *const digits = scanner->cursor;
  char *cursor = digits;
  uint64_t number = 0;
  for (; is_digit(*cursor); cursor++)
    number = number * 10 + (unsigned)(*cursor - '0');
  scanner->cursor = cursor;
  if (cursor - digits > SMALL_DIGITS)
    return number_finish(scanner, digits, value);
  integer_set(value, integer_of((int64_t)number));
  return *cursor == ' ' || *cursor == ';' || number_finish(scanner, digits, value);
}

#endif
