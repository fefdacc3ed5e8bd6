// Standard output and standard error, written so that no signal can lose or repeat a byte.
#ifndef PBOPT_CLI_OUTPUT_H
#define PBOPT_CLI_OUTPUT_H

#include <stdbool.h>
#include <stddef.h>

// These three append to the buffer of standard output, and never allocate.
void output_bytes(const char *bytes, size_t length);
void output_text(const char *text);
// For short texts only: names and big numbers go through output_text(). Returns the length.
__attribute__((format(printf, 1, 2))) size_t output_format(const char *format, ...);

// False if this or any earlier write failed. The first failure is reported on standard error.
bool output_flush(void);

// Writes "pbopt: ..." as a line of standard error.
__attribute__((format(printf, 1, 2))) void complain(const char *format, ...);

#endif
