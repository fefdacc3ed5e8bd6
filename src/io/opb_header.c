// Finds the header's fields by keyword, and compares them with what was read.
#include "src/io/opb_header.h"

#include <inttypes.h>
#include <strings.h>

static void scan_field(HeaderField *field, const char *keyword, const char *text,
                       Position position) {
  if (field->position.line || strncasecmp(text, keyword, strlen(keyword)) != 0)
    return;
  text += strlen(keyword);
  text += strspn(text, " \t");
  if (is_digit(*text))
    *field = (HeaderField){position, strtoull(text, NULL, 10)};
}

void opb_header_scan(OpbHeader *header, const Scanner *scanner) {
  Position position = scanner_position(scanner);
  for (const char *text = scanner->cursor; *text && !is_line_end(*text); text++) {
    if (*text == '#') {
      scan_field(&header->variables, "#variable=", text, position);
      scan_field(&header->constraints, "#constraint=", text, position);
    }
    position.column++;
  }
}

static void check_field(HeaderField field, Scanner *scanner, const char *things, uint64_t found) {
  if (field.position.line && field.count != found)
    scanner_warn(scanner, field.position,
                 "the header gives the number of %s as %" PRIu64 ", but the file has %" PRIu64,
                 things, field.count, found);
}

void opb_header_check(const OpbHeader *header, Scanner *scanner, const Model *model) {
  check_field(header->variables, scanner, "variables", model_variable_count(model));
  check_field(header->constraints, scanner, "constraints", model_row_count(model));
}
