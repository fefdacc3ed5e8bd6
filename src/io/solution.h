// Reads a solution from a solver's output, from pbopt's JSON, or from a bare list of literals.
#ifndef PBOPT_IO_SOLUTION_H
#define PBOPT_IO_SOLUTION_H

#include "src/io/read.h"

// Reads the file's last solution, whole or partial, to an instance of that format. `values` has a
// zero for each of the model's variables; after READ_OK, 1 or -1 for those that the file gives.
ReadResult read_solution(const Model *model, Format format, const char *path, Stop *stop,
                         ReadListener listener, int8_t *values);
// The same, but any sign that the values were meant for another instance is an error.
ReadResult read_solution_strictly(const Model *model, Format format, const char *path, Stop *stop,
                                  ReadListener listener, int8_t *values);

#endif
