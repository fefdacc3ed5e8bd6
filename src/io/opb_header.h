// The comments before the first statement of OPB.
#ifndef PBOPT_IO_OPB_HEADER_H
#define PBOPT_IO_OPB_HEADER_H

#include "src/io/header_field.h"

typedef struct {
  HeaderField variables, constraints;
} OpbHeader;

// Passes the comments, notes their counts, and warns of those that change the objective for SCIP.
void opb_header_read(OpbHeader *header, Scanner *scanner);
// After the last statement. If the names are among x1 to xN, where N is the header's count, adds
// the others of those, unless they are too many for a file of this size.
void opb_header_declare(const OpbHeader *header, Model *model);

#endif
