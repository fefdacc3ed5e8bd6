// Reads the names of variables. A name of plain characters drops its quotes, so "x" is x.
#ifndef PBOPT_IO_NAME_H
#define PBOPT_IO_NAME_H

#include "src/io/scanner.h"
#include "src/io/utf8.h"

typedef VECTOR(char) Word;

// In the scanner's window or in a Word, and valid as long as that is.
typedef struct {
  const char *text;
  size_t length;
} Name;

static inline bool starts_bare_name(const char *text) {
  return is_letter(*text) || *text == '_' ||
         (!is_ascii(*text) && is_foreign_letter(utf8_decode(text).code));
}
static inline bool starts_name(const char *text) { return starts_bare_name(text) || *text == '"'; }

typedef enum {
  NAME_PLAIN, // letters, digits, '_', '^', and [] or {} that may also hold '-', ',' and '.'
  NAME_LABEL, // all that a variable's name may hold, but for ':' outside brackets
  NAME_VARIABLE
} NameSyntax;

// The length of the bare name that starts the text; 0 if its brackets do not close.
size_t name_measure(const char *text, NameSyntax syntax);
// As name_read(), but stops at a ':' outside brackets and quotes.
bool name_read_label(Scanner *scanner, Word *word, Name *name);
// Reads the name at the cursor; a quoted one goes into `word`. False after an error.
bool name_read(Scanner *scanner, Word *word, Name *name);
// False after an error, for a name at that place that is past the limit.
bool name_check_length(Scanner *scanner, Position position, Name name);

#endif
