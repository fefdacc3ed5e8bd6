// The counts that an OPB header comment claims. They size nothing, and only ever cause a warning.
#ifndef PBOPT_IO_OPB_HEADER_H
#define PBOPT_IO_OPB_HEADER_H

#include "src/io/scanner.h"

typedef struct {
  Position position; // line 0 if the header has no such field
  uint64_t count;
} HeaderField;

typedef struct {
  HeaderField variables, constraints;
} OpbHeader;

// Notes the fields of the comment at the cursor, and leaves the cursor there.
void opb_header_scan(OpbHeader *header, const Scanner *scanner);
// Warns of each count that the model does not bear out.
void opb_header_check(const OpbHeader *header, Scanner *scanner, const Model *model);

#endif
