// What the fuzz targets share. A target is a function and its row in the table of harness.c.
#ifndef PBOPT_FUZZ_HARNESS_H
#define PBOPT_FUZZ_HARNESS_H

#include "src/io/read.h"

// A target runs under a limit on memory, and is asked to stop after a second.
typedef struct {
  const char *bytes;
  size_t size;
  const char *path; // of a file that holds the bytes
  Stop *stop;
  Format format; // from the target's row
  Model *model;  // empty at first; the harness deletes it
} FuzzInput;

// Aborts, which makes a finding, unless the condition holds.
void fuzz_require(bool condition);
// Writes the file again, with up to FUZZ_MOST_BLANKS blanks before the bytes.
void fuzz_indent(const FuzzInput *input, size_t blanks);
enum { FUZZ_MOST_BLANKS = 32 };

// In readers.c.
void fuzz_text(FuzzInput *input);
void fuzz_mip(FuzzInput *input);
void fuzz_stream(FuzzInput *input);
void fuzz_solution(FuzzInput *input);
// In translation.c, for a model that has been read.
void fuzz_translation(FuzzInput *input);
// In checkpoint.c.
void fuzz_checkpoint(FuzzInput *input);
// In proof.c.
void fuzz_proof(FuzzInput *input);

#endif
