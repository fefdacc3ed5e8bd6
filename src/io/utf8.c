#include "src/io/utf8.h"

// By the count of bytes.
static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000};
static const unsigned char first_byte_mark[] = {0, 0, 0xc0, 0xe0, 0xf0};

Character utf8_decode(const char *text) {
  const unsigned char first = (unsigned char)*text;
  if (is_ascii(*text))
    return (Character){first, 1};
  if (first < 0xc0 || first >= 0xf8)
    return (Character){0};
  unsigned size = UTF8_MAX_BYTES;
  while (first < first_byte_mark[size])
    size--;
  uint32_t code = (uint32_t)(first ^ first_byte_mark[size]);
  for (unsigned i = 1; i < size; i++) {
    if ((text[i] & 0xc0) != 0x80)
      return (Character){0};
    code = code << 6 | (uint32_t)(text[i] & 0x3f);
  }
  if (code < least_code[size] || code > LAST_CODE_POINT || is_surrogate(code))
    return (Character){0};
  return (Character){code, size};
}

size_t utf8_encode(uint32_t code, char *text) {
  size_t size = UTF8_MAX_BYTES;
  while (code < least_code[size])
    size--;
  for (size_t i = size - 1; i; i--, code >>= 6)
    text[i] = (char)(0x80 | (code & 0x3f));
  *text = (char)(first_byte_mark[size] | code);
  return size;
}

bool is_foreign_letter(uint32_t code) {
  static const struct {
    uint32_t first, last;
  } scripts[] = {{0xc0, 0xd6},     {0xd8, 0xf6},     {0xf8, 0x2af},    {0x300, 0x37d},
                 {0x386, 0x556},   {0x561, 0x587},   {0x5d0, 0x5ea},   {0x620, 0x65f},
                 {0x671, 0x6d3},   {0x900, 0x10ff},  {0x1e00, 0x1fbc}, {0x2080, 0x2089},
                 {0x3041, 0x30fc}, {0x3400, 0x9fff}, {0xac00, 0xd7a3}};
  for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++)
    if (code >= scripts[i].first && code <= scripts[i].last)
      return true;
  return false;
}
