// Recognises the kinds of file that cannot be read, so that the refusal can name them.
#ifndef PBOPT_IO_FOREIGN_H
#define PBOPT_IO_FOREIGN_H

#include <stddef.h>

// Why the file that starts with these bytes is refused, or NULL if it may be text.
const char *foreign_refusal(const char *start, size_t size);

#endif
