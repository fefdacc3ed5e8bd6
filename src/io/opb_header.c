// Finds the header's fields by keyword.
#include "src/io/opb_header.h"

#include "src/io/opb_comment.h"

#include <stdio.h>
#include <strings.h>

enum {
  SCANNED_BYTES = 1024,  // of each comment
  FREE_SURPLUS = 1 << 16 // unused variables that any file may declare; each term allows one more
};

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
  for (scanner_skip_blanks(scanner); starts_comment(scanner->cursor);
       scanner_skip_blanks(scanner)) {
    if (*scanner->cursor == '*')
      scan_comment(header, scanner);
    comment_skip(scanner);
  }
}

static bool is_declared(const char *name, uint64_t count) {
  char *end = NULL;
  return name[0] == 'x' && is_digit(name[1]) && name[1] != '0' &&
         strtoull(name + 1, &end, 10) <= count && !*end;
}

void opb_header_declare(const OpbHeader *header, Model *model) {
  const uint64_t count = header->variables.count;
  const uint32_t used = model_variable_count(model);
  if (count <= used || count > MAX_VARIABLES || count - used > PLAUSIBLE_SURPLUS ||
      count - used > FREE_SURPLUS + model_term_count(model))
    return;
  for (Variable variable = 0; variable < used; variable++)
    if (!is_declared(model_variable_name(model, variable), count))
      return;
  for (uint32_t number = 1; model_variable_count(model) < count; number++) {
    char name[sizeof "x4294967295"];
    const int length = snprintf(name, sizeof name, "x%" PRIu32, number);
    model_numbered_variable(model, name, (size_t)length, number);
  }
}
