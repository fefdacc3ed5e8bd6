#include "src/io/json_tokens.h"

#include "src/io/message.h"

enum { ESCAPE_DIGITS = 4, HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, FIRST_PAIR = 0x10000 };

static char next_byte(Scanner *scanner) {
  scanner_has_more(scanner);
  return *scanner->cursor;
}

char json_peek(Scanner *scanner) {
  if (is_blank(next_byte(scanner)))
    scanner_skip_blanks(scanner);
  return *scanner->cursor;
}

bool json_reject(Scanner *scanner, const char *cause) {
  return scanner_has_more(scanner) && scanner_reject(scanner, cause);
}

static bool accept_byte(Scanner *scanner, char byte) {
  const bool is_there = next_byte(scanner) == byte;
  scanner->cursor += is_there;
  return is_there;
}

static bool accept_sign(Scanner *scanner, char sign) {
  return json_peek(scanner) == sign && accept_byte(scanner, sign);
}

static bool read_code_unit(Scanner *scanner, uint32_t *code) {
  *code = 0;
  for (int i = 0; i < ESCAPE_DIGITS; i++, scanner->cursor++) {
    const char digit = next_byte(scanner);
    if (!is_one_of(digit, "0123456789abcdefABCDEF"))
      return json_reject(scanner, "expected four hexadecimal digits after \\u");
    *code = *code * 16 + (uint32_t)(is_digit(digit) ? digit - '0' : (digit | ' ') - 'a' + 10);
  }
  return true;
}

static bool read_code_point(Scanner *scanner, uint32_t *code) {
  if (!read_code_unit(scanner, code))
    return false;
  if (!is_surrogate(*code))
    return true;
  uint32_t low = 0;
  if (*code < LOW_SURROGATE && accept_byte(scanner, '\\') && accept_byte(scanner, 'u') &&
      !read_code_unit(scanner, &low))
    return false;
  if (!is_surrogate(low) || low < LOW_SURROGATE)
    return json_reject(scanner, "expected both halves of a surrogate pair");
  *code = FIRST_PAIR + ((*code - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
  return true;
}

static bool read_escape(Scanner *scanner, Word *text) {
  static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  if (is_one_of(next_byte(scanner), letters)) {
    const char meaning = meanings[strchr(letters, *scanner->cursor++) - letters];
    VECTOR_PUSH(*text, meaning);
    return true;
  }
  uint32_t code = 0;
  if (!accept_byte(scanner, 'u'))
    return json_reject(scanner, "expected an escape of JSON after '\\'");
  if (!read_code_point(scanner, &code))
    return false;
  VECTOR_RESERVE(*text, text->size + UTF8_MAX_BYTES);
  // A NUL would end the text early.
  text->size += utf8_encode(code ? code : '\x7f', text->data + text->size);
  return true;
}

static bool read_string(Scanner *scanner, Word *text) {
  while (!accept_byte(scanner, '"')) {
    if ((unsigned char)*scanner->cursor < ' ')
      return json_reject(scanner, "expected the string's closing quote");
    if (!accept_byte(scanner, '\\'))
      VECTOR_PUSH(*text, *scanner->cursor++);
    else if (!read_escape(scanner, text))
      return false;
  }
  return true;
}

static bool is_in_bare_value(char byte) {
  return is_letter(byte) || is_digit(byte) || is_sign(byte) || byte == '.';
}

// Within an object, something must follow.
static bool read_bare_value(Scanner *scanner, Word *text) {
  if (!is_in_bare_value(*scanner->cursor))
    return json_reject(scanner, "expected a string, a number, true, false or null");
  while (is_in_bare_value(next_byte(scanner)))
    VECTOR_PUSH(*text, *scanner->cursor++);
  return json_peek(scanner) || !scanner_at_end(scanner);
}

bool json_read_scalar(Scanner *scanner, Word *text) {
  text->size = 0;
  VECTOR_PUSH(*text, '"');
  if (!(accept_sign(scanner, '"') ? read_string : read_bare_value)(scanner, text))
    return false;
  VECTOR_PUSH(*text, '"');
  VECTOR_PUSH(*text, '\0');
  return true;
}

bool json_read_object(Scanner *scanner, Word *text, JsonMember *read_member, void *state) {
  if (!accept_sign(scanner, '{'))
    return json_reject(scanner, "expected a JSON object");
  if (accept_sign(scanner, '}'))
    return true;
  do {
    if (json_peek(scanner) != '"')
      return json_reject(scanner, "expected a name in quotes");
    if (!json_read_scalar(scanner, text))
      return false;
    if (!accept_sign(scanner, ':'))
      return json_reject(scanner, "expected ':' after the name");
    if (!read_member(state))
      return false;
  } while (accept_sign(scanner, ','));
  return accept_sign(scanner, '}') || json_reject(scanner, "expected ',' or '}'");
}

// Counts brackets rather than recurse, so that no nesting is too deep.
bool json_skip_value(Scanner *scanner, Word *text) {
  uint64_t depth = 0;
  do {
    const char next = json_peek(scanner);
    if (is_one_of(next, depth ? "{[]},:" : "{[")) {
      depth = depth + is_one_of(next, "{[") - is_one_of(next, "]}");
      scanner->cursor++;
    } else if (!json_read_scalar(scanner, text)) {
      return false;
    }
  } while (depth);
  return true;
}
