#include "src/io/name.h"

#include "src/base/limits.h"
#include "src/io/message.h"

// Brackets shelter the characters that would otherwise end a name, as in x[-1,2]. `depth` counts
// those that are left open.
static size_t bare_length(const char *text, size_t *depth) {
  const char *end = text;
  for (*depth = 0;; end++) {
    if (is_digit(*end) || is_letter(*end) || *end == '_' || *end == '^')
      continue;
    if (*end == '[' || *end == '{')
      ++*depth;
    else if (*depth && (*end == ']' || *end == '}'))
      --*depth;
    else if (!is_ascii(*end) && starts_bare_name(end))
      end += utf8_decode(end).size - 1;
    else if (!*depth || !is_one_of(*end, "-,."))
      return (size_t)(end - text);
  }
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
  size_t depth = 0;
  if (starts_bare_name(inner.text) && bare_length(inner.text, &depth) == inner.length && !depth)
    *name = inner;
  return true;
}

bool name_read(Scanner *scanner, Word *word, Name *name) {
  if (*scanner->cursor == '"')
    return read_quoted(scanner, word, name);
  size_t depth = 0;
  *name = (Name){scanner->cursor, bare_length(scanner->cursor, &depth)};
  if (name->length > MAX_NAME_BYTES)
    return name_check_length(scanner, scanner_position(scanner), *name);
  if (depth)
    return scanner_reject(scanner, "expected the name's brackets to close");
  scanner->cursor += name->length;
  return true;
}
