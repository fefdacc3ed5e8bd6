// Patterns in which '*' is any text and '?' any one UTF-8 character. Nothing else is special, as
// names often hold brackets.
#ifndef PBOPT_BASE_GLOB_H
#define PBOPT_BASE_GLOB_H

#include <stdbool.h>
#include <stddef.h>

bool glob_has_wildcard(const char *pattern, size_t length);
// Whether it matches the whole text.
bool glob_matches(const char *pattern, size_t length, const char *text);

#endif
