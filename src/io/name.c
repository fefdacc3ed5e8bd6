#include "src/io/name.h"

#include "src/base/limits.h"
#include "src/io/message.h"

static bool is_ordinary(char character) {
  return is_digit(character) || is_letter(character) || character == '_' || character == '^';
}

// Outside brackets. "x1..x9" is no name, and the '#' of "x1#note" may start a comment.
static bool joins(const char *text, NameSyntax syntax) {
  if (*text == ':' && syntax == NAME_VARIABLE) {
    text += 1 + (text[1] == ':');
    return is_digit(*text) || starts_bare_name(text);
  }
  return (*text == '.' && text[1] != '.') || *text == '$' || (*text == '#' && is_digit(text[1]));
}

// Brackets shelter the characters that would otherwise end a name, as in x[-1,2]. But x(1-y) is
// more likely a product.
static bool is_sheltered(const char *text, NameSyntax syntax) {
  if (syntax == NAME_PLAIN)
    return is_one_of(*text, "-,.");
  if (*text == '-' && text[-1] == '1' && text[-2] == '(' && starts_bare_name(text + 1))
    return false;
  return is_one_of(*text, "-,.:'/#$%&?@|~");
}

// `depth` counts the brackets that are left open.
static size_t bare_length(const char *text, NameSyntax syntax, size_t *depth) {
  const bool is_plain = syntax == NAME_PLAIN;
  const char *end = text;
  for (*depth = 0;; end++) {
    if (is_ordinary(*end))
      continue;
    if (*end == ' ')
      break;
    if (*end == '[' || *end == '{' || (*end == '(' && !is_plain))
      ++*depth;
    else if (*depth && (*end == ']' || *end == '}' || (*end == ')' && !is_plain)))
      --*depth;
    else if (!is_ascii(*end) && starts_bare_name(end))
      end += utf8_decode(end).size - 1;
    else if (*depth ? !is_sheltered(end, syntax) : is_plain || !joins(end, syntax))
      break;
  }
  return (size_t)(end - text);
}

size_t name_measure(const char *text, NameSyntax syntax) {
  size_t depth = 0;
  const size_t length = bare_length(text, syntax, &depth);
  return depth ? 0 : length;
}

bool name_check_length(Scanner *scanner, Position position, Name name) {
  return name.length <= MAX_NAME_BYTES ||
         scanner_fail(scanner, position, "a name may have at most %d bytes, found %s",
                      MAX_NAME_BYTES, excerpt_of(name.text, name.length).text);
}

static bool is_control(uint32_t code) { return code < ' ' || (code >= 0x7f && code < 0xa0); }

// Copies both quotes and what is between, and adds a NUL. Stops early past the limit on a name.
static bool copy_quoted(Scanner *scanner, Word *word, Position start) {
  word->size = 0;
  VECTOR_PUSH(*word, *scanner->cursor++);
  for (bool closed = false; !closed && word->size <= MAX_NAME_BYTES;) {
    if (!scanner_has_more(scanner))
      return scanner_fail_cut_off(scanner, start, "the closing quote of this name");
    const Character next = utf8_decode(scanner->cursor);
    if (!next.size || is_control(next.code))
      return scanner_reject(scanner, "expected printable text or the name's closing quote");
    closed = next.code == '"';
    if (closed && VECTOR_LAST(*word) == '\\')
      return scanner_reject(scanner, "a quote after '\\' may be escaped or end the name; rename");
    for (unsigned i = 0; i < next.size; i++)
      VECTOR_PUSH(*word, *scanner->cursor++);
  }
  VECTOR_PUSH(*word, '\0');
  return true;
}

static bool read_quoted(Scanner *scanner, Word *word, Name *name) {
  const Position start = scanner_position(scanner);
  if (!copy_quoted(scanner, word, start))
    return false;
  *name = (Name){word->data, word->size - 1};
  if (!name_check_length(scanner, start, *name))
    return false;
  if (starts_name(scanner->cursor) || is_digit(*scanner->cursor))
    return scanner_reject(scanner, "expected a blank after the name's closing quote");
  const Name inner = {name->text + 1, name->length - 2};
  if (starts_bare_name(inner.text) && name_measure(inner.text, NAME_PLAIN) == inner.length)
    *name = inner;
  return true;
}

static bool read_name(Scanner *scanner, NameSyntax syntax, Word *word, Name *name) {
  if (*scanner->cursor == '"')
    return read_quoted(scanner, word, name);
  size_t depth = 0;
  *name = (Name){scanner->cursor, bare_length(scanner->cursor, syntax, &depth)};
  if (name->length > MAX_NAME_BYTES)
    return name_check_length(scanner, scanner_position(scanner), *name);
  if (depth)
    return scanner_reject(scanner,
                          "expected the name's brackets to close, or double quotes around it");
  scanner->cursor += name->length;
  return true;
}

bool name_read(Scanner *scanner, Word *word, Name *name) {
  return read_name(scanner, NAME_VARIABLE, word, name);
}

bool name_read_label(Scanner *scanner, Word *word, Name *name) {
  return read_name(scanner, NAME_LABEL, word, name);
}
