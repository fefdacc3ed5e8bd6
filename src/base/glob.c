#include "src/base/glob.h"

#include <string.h>

enum { LEADING_BITS = 0xC0, CONTINUATION = 0x80 };

bool glob_has_wildcard(const char *pattern, size_t length) {
  return memchr(pattern, '*', length) || memchr(pattern, '?', length);
}

static const char *next_character(const char *text) {
  do
    text++;
  while (((unsigned char)*text & LEADING_BITS) == CONTINUATION);
  return text;
}

// Only the last '*' is ever made to take more, which keeps the time within the product of the
// lengths.
bool glob_matches(const char *pattern, size_t length, const char *text) {
  const char *const end = pattern + length;
  const char *after_star = NULL, *taken = NULL;
  while (*text) {
    if (pattern < end && *pattern == '*') {
      after_star = ++pattern;
      taken = text;
    } else if (pattern < end && (*pattern == '?' || *pattern == *text)) {
      text = *pattern++ == '?' ? next_character(text) : text + 1;
    } else if (after_star) {
      pattern = after_star;
      text = taken = next_character(taken);
    } else {
      return false;
    }
  }
  while (pattern < end && *pattern == '*')
    pattern++;
  return pattern == end;
}
