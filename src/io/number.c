#include "src/io/number.h"

#include "src/base/limits.h"
#include "src/io/message.h"

static bool looks_fractional(const char *after_digits) {
  if (is_the_letter(*after_digits, 'e'))
    return is_digit(after_digits[1]) || is_sign(after_digits[1]);
  return is_one_of(*after_digits, ".,/_'");
}

bool number_finish(Scanner *scanner, char *digits, Integer *value) {
  char *const end = scanner->cursor;
  if (end - digits > MAX_NUMBER_DIGITS) {
    scanner->cursor = digits;
    return scanner_fail(scanner, scanner_position(scanner),
                        "a number may have at most %d digits, found %s", MAX_NUMBER_DIGITS,
                        scanner_excerpt(scanner).text);
  }
  if (looks_fractional(end))
    return scanner_reject_from(scanner, digits,
                               "coefficients and other numbers must be plain integers");
  if (!is_ascii(*end) && starts_with_pasted_blank(end))
    return scanner_reject_from(
        scanner, digits, "a typographic blank may group digits or part two numbers; retype it");
  if (end - digits > SMALL_DIGITS) {
    const char following = *end;
    *end = '\0';
    integer_parse(value, digits);
    *end = following;
  }
  return true;
}
