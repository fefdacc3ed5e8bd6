#include "src/io/pasted.h"

#include "src/io/characters.h"
#include "src/io/utf8.h"

enum { FULL_WIDTH_FIRST = 0xff01, FULL_WIDTH_LAST = 0xff5e, GROUP_DIGITS = 3 };

// No replacement is longer than what it replaces.
static const struct {
  uint32_t first, last;
  char ascii[3];
} replacements[] = {
    {0x0085, 0x0085, "\n"}, {0x00a0, 0x00a0, " "},  {0x00ac, 0x00ac, "~"},  {0x00d7, 0x00d7, "*"},
    {0x02dc, 0x02dc, "~"},  {0x037e, 0x037e, ";"},  {0x1680, 0x1680, " "},  {0x2000, 0x200a, " "},
    {0x200b, 0x200f, ""},   {0x2010, 0x2015, "-"},  {0x201c, 0x201e, "\""}, {0x2028, 0x2029, "\n"},
    {0x202a, 0x202c, ""},   {0x202f, 0x202f, " "},  {0x205f, 0x205f, " "},  {0x2060, 0x2060, ""},
    {0x2212, 0x2212, "-"},  {0x2217, 0x2217, "*"},  {0x223c, 0x223c, "~"},  {0x2260, 0x2260, "!="},
    {0x2264, 0x2264, "<="}, {0x2265, 0x2265, ">="}, {0x2266, 0x2266, "<="}, {0x2267, 0x2267, ">="},
    {0x2a7d, 0x2a7d, "<="}, {0x2a7e, 0x2a7e, ">="}, {0x3000, 0x3000, " "},  {0xfe62, 0xfe62, "+"},
    {0xfe63, 0xfe63, "-"},  {0xfeff, 0xfeff, ""}};

static const char *replacement_of(uint32_t code) {
  for (size_t i = 0; i < sizeof replacements / sizeof *replacements; i++)
    if (code <= replacements[i].last)
      return code >= replacements[i].first ? replacements[i].ascii : NULL;
  return NULL;
}

// Of the bytes that are not UTF-8, two mean the same in every Windows code page for an alphabet.
static Character decode(const char *text) {
  const Character character = utf8_decode(text);
  if (character.size)
    return character;
  return (Character){*text == '\xa0' ? 0x00a0 : *text == '\x96' ? 0x2013 : 0, 1};
}

bool starts_with_pasted_blank(const char *text) {
  const char *ascii = replacement_of(decode(text).code);
  return ascii && *ascii == ' ';
}

// For a blank after a digit. Where the same blank or a line end follows the three digits, it is
// just what this text puts between its words.
static bool may_separate_thousands(const char *text, Character blank) {
  const char *group = text + blank.size;
  for (size_t i = 0; i < GROUP_DIGITS; i++)
    if (!is_digit(*group++))
      return false;
  return !is_digit(*group) && !is_line_end(*group) && decode(group).code != blank.code;
}

static bool is_all_ascii(const char *text, size_t size) {
  uint64_t seen = 0;
  size_t i = 0;
  for (; i + 4 * sizeof seen <= size; i += 4 * sizeof seen)
    seen |= load_eight(text + i) | load_eight(text + i + sizeof seen) |
            load_eight(text + i + 2 * sizeof seen) | load_eight(text + i + 3 * sizeof seen);
  for (; i < size; i++)
    seen |= (unsigned char)text[i];
  return !(seen & EACH_BYTE(0x80));
}

// NULL if the character at `from` stays.
static const char *ascii_for(const Pasted *pasted, const char *from, Character character,
                             bool after_digit) {
  const char *ascii = replacement_of(character.code);
  if (!ascii || (pasted->in_quotes && *ascii != '"'))
    return NULL;
  // Beside ordinary line ends, these are more likely stray bytes of a comment.
  if (*ascii == '\n' && pasted->has_ascii_line_ends)
    return NULL;
  return *ascii == ' ' && after_digit && may_separate_thousands(from, character) ? NULL : ascii;
}

size_t pasted_to_ascii(Pasted *pasted, char *text, size_t size) {
  if (!pasted->has_ascii_line_ends)
    pasted->has_ascii_line_ends = memchr(text, '\n', size) || memchr(text, '\r', size);
  if (!pasted->in_quotes && is_all_ascii(text, size) && !memchr(text, '"', size))
    return size;
  char *to = text;
  for (const char *from = text; from < text + size;) {
    const Character character = decode(from);
    const char *ascii = ascii_for(pasted, from, character, to != text && is_digit(to[-1]));
    char *const written = to;
    if (ascii) {
      while (*ascii)
        *to++ = *ascii++;
    } else if (!pasted->in_quotes && character.code >= FULL_WIDTH_FIRST &&
               character.code <= FULL_WIDTH_LAST) {
      *to++ = (char)(character.code - FULL_WIDTH_FIRST + '!');
    } else {
      for (unsigned i = 0; i < character.size; i++)
        *to++ = from[i];
    }
    from += character.size;
    if (to != written)
      pasted->in_quotes = !is_line_end(*written) && pasted->in_quotes != (*written == '"');
  }
  return (size_t)(to - text);
}
