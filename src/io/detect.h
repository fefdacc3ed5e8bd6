// Tells the format of a text from its first lines, with the file's name as a tie-break.
#ifndef PBOPT_IO_DETECT_H
#define PBOPT_IO_DETECT_H

#include "src/io/scanner.h"

// By the extension under any compression suffixes; FORMAT_AUTO if it says nothing.
Format detect_by_name(const char *path);
// Whether the text at the cursor is CNF or WCNF rather than OPB or WBO. The cursor stays.
bool detect_dimacs(Scanner *scanner, Format named);
// For clauses without a header: CNF, WCNF, or FORMAT_AUTO if they could be either.
Format detect_weights(Scanner *scanner, Format named);

#endif
