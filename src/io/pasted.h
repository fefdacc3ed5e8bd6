// Turns the blanks and signs of word processors and web pages into the ASCII that they stand for.
#ifndef PBOPT_IO_PASTED_H
#define PBOPT_IO_PASTED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// What carries over from one piece of a text to the next. Zeroed at the start.
typedef struct {
  bool in_quotes, has_ascii_line_ends;
} Pasted;

// Rewrites a piece of UTF-8 that a NUL follows, and returns its new size, which is no greater.
// Quoted names stay as they are, and so does a blank that may separate thousands.
size_t pasted_to_ascii(Pasted *pasted, char *text, size_t size);

// Whether the text starts with a blank beyond ASCII.
bool starts_with_pasted_blank(const char *text);

#endif
