// Finds the header's fields by keyword.
#include "src/io/opb_header.h"

#include <strings.h>

enum { SCANNED_BYTES = 1024 }; // of each comment

// What follows the keyword and any blanks, or NULL if the text is NULL or starts otherwise.
static const char *after(const char *text, const char *keyword) {
  if (!text || strncasecmp(text, keyword, strlen(keyword)) != 0)
    return NULL;
  text += strlen(keyword);
  return text + strspn(text, " \t");
}

static void scan_field(HeaderField *field, const char *value, Position position) {
  if (!field->position.line && value && is_digit(*value))
    *field = (HeaderField){position, strtoull(value, NULL, 10)};
}

// `neutral` is the digit that would change nothing.
static void scan_objective_note(Scanner *scanner, const char *what, char neutral) {
  const char *value = after(after(after(after(scanner->cursor, "*"), "Obj."), what), ":");
  if (!value)
    return;
  const size_t length = strcspn(value, " \t\r\n");
  const char *rest = value + (*value == '+' || (*value == '-' && neutral == '0'));
  if (*rest++ == neutral &&
      (*rest == '.' ? rest + 1 + strspn(rest + 1, "0") : rest) == value + length)
    return;
  scanner_warn(scanner, scanner_position(scanner),
               "the objective's %s %s is only a comment; the answer is for the sum as written",
               what, excerpt_of(value, length).text);
}

static void scan_comment(OpbHeader *header, Scanner *scanner) {
  // The line may go on in the next window.
  size_t length = 0;
  while (length < SCANNED_BYTES && scanner_look(scanner, length) &&
         !is_line_end(scanner->cursor[length]))
    length++;
  scan_objective_note(scanner, "scale", '1');
  scan_objective_note(scanner, "offset", '0');
  Position position = scanner_position(scanner);
  for (const char *text = scanner->cursor; length--; text++, position.column++) {
    if (*text != '#')
      continue;
    scan_field(&header->variables, after(text, "#variable="), position);
    scan_field(&header->constraints, after(text, "#constraint="), position);
  }
}

void opb_header_read(OpbHeader *header, Scanner *scanner) {
  for (scanner_skip_blanks(scanner); *scanner->cursor == '*'; scanner_skip_blanks(scanner)) {
    scan_comment(header, scanner);
    scanner_skip_to_line_end(scanner);
  }
}
