// Standard output and standard error.
#ifndef PBOPT_CLI_OUTPUT_H
#define PBOPT_CLI_OUTPUT_H

#include "cli/sink.h"

// An answer exits with its PboptStatus.
typedef enum { EXIT_DONE = 0, EXIT_BAD_INPUT = 1, EXIT_BROKEN = 2 } Exit;

extern Sink standard_output;

// To be called before any file is opened.
void output_start(void);
// False if this or any earlier write failed. The first failure is reported on standard error.
bool output_flush(void);
// Makes the next flush fail if the reader has gone, which otherwise only a write would show.
void output_check_reader(void);

// Writes "pbopt: ..." as a line of standard error.
__attribute__((format(printf, 1, 2))) void complain(const char *format, ...);
// Between these two, complaints are only gathered.
void output_hold_complaints(void);
void output_release_complaints(void);

#endif
