#include "src/io/opb_comment.h"

#include "src/io/message.h"

static void skip_block(Scanner *scanner, Position start) {
  for (char previous = ' '; scanner_has_more(scanner);) {
    const char next = *scanner->cursor;
    if (previous == '/' && next == '*')
      scanner_warn(scanner, start, "this comment holds another '/*'; is its '*/' missing?");
    if (is_line_end(next))
      scanner_skip_blanks(scanner);
    else
      scanner->cursor++;
    if (previous == '*' && next == '/')
      return;
    previous = next;
  }
  scanner_fail_cut_off(scanner, start, "the '*/' of this comment");
}

void comment_skip(Scanner *scanner) {
  const Position start = scanner_position(scanner);
  if (scanner_accept(scanner, "/*"))
    skip_block(scanner, start);
  else
    scanner_skip_to_line_end(scanner);
}

// The distance stays as it is if no such comment starts there.
static size_t look_past_c_comment(Scanner *scanner, size_t distance) {
  if (scanner_look(scanner, distance) != '/' || !starts_c_comment(scanner->cursor + distance))
    return distance;
  if (scanner->cursor[distance + 1] == '/')
    return scanner_look_for_line_end(scanner, distance);
  for (distance += 2; scanner_look(scanner, distance); distance++)
    if (scanner->cursor[distance] == '*' && scanner_look(scanner, distance + 1) == '/')
      return distance + 2;
  return distance;
}

size_t comment_look_past_gap(Scanner *scanner, size_t distance) {
  for (;;) {
    const size_t start = scanner_look_past_blanks(scanner, distance);
    distance = scanner_look(scanner, start) == '*' ? scanner_look_for_line_end(scanner, start)
                                                   : look_past_c_comment(scanner, start);
    if (distance == start)
      return distance;
  }
}

char comment_look_for(Scanner *scanner, size_t distance, const char *marks) {
  for (bool in_quotes = false;;) {
    const char next = scanner_look(scanner, distance);
    in_quotes = !is_line_end(next) && in_quotes != (next == '"');
    if (!next || (!in_quotes && is_one_of(next, marks)))
      return next;
    const size_t past = in_quotes           ? distance
                        : is_line_end(next) ? comment_look_past_gap(scanner, distance)
                                            : look_past_c_comment(scanner, distance);
    distance = past > distance ? past : distance + 1;
  }
}
