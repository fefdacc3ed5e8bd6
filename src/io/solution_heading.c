#include "src/io/solution_heading.h"

// The number of a line that is exactly a heading, or 0.
static uint64_t read_number(Scanner *scanner) {
  static const char word[] = " solution ";
  for (const char *letter = word; *letter; letter++, scanner->cursor++)
    if (!scanner_has_more(scanner) || *scanner->cursor != *letter)
      return 0;
  uint64_t number = 0;
  for (; scanner_has_more(scanner) && is_digit(*scanner->cursor) && number < UINT64_MAX / 10;
       scanner->cursor++)
    number = 10 * number + (uint64_t)(*scanner->cursor - '0');
  scanner_skip_spaces(scanner);
  return scanner_at_line_end(scanner) ? number : 0;
}

bool heading_read(uint64_t *last, Scanner *scanner, bool is_amid_values) {
  const uint64_t number = read_number(scanner);
  scanner_skip_to_line_end(scanner);
  if (!number || (is_amid_values && (!*last || number <= *last)))
    return false;
  *last = number;
  return true;
}

bool has_several_costs(Name text) {
  Rational cost = {0};
  size_t count = 0;
  bool are_numbers = true;
  for (const char *word = text.text; *word && are_numbers; count++) {
    const size_t length = strcspn(word, " \t");
    are_numbers = solution_parse_cost(&cost, (Name){word, length});
    word += length + strspn(word + length, " \t");
  }
  rational_release(&cost);
  return are_numbers && count > 1;
}

bool fail_several_costs(Scanner *scanner, Position position) {
  return scanner_fail(scanner, position,
                      "this 'o' line has the values of several objectives, but the instance does "
                      "not have several");
}
