// The lines "c solution K" that part the solutions of a listing, and the 'o' lines of a listing.
#ifndef PBOPT_IO_SOLUTION_HEADING_H
#define PBOPT_IO_SOLUTION_HEADING_H

#include "src/io/solution_listing.h"

// Takes the rest of a 'c' line, and returns whether it heads a solution. `last` is the number of
// the heading before, or 0. Any solver may write such a comment, so amid the 'v' lines of a
// solution it counts only after a heading with a lower number.
bool heading_read(uint64_t *last, Scanner *scanner, bool is_amid_values);

// Whether the text, which has no blanks at its ends, is two numbers or more.
bool has_several_costs(Name text);
// Reports such an 'o' line for an instance that has not several objectives, and returns false.
bool fail_several_costs(Scanner *scanner, Position position);

#endif
