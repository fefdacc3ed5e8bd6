// Reads a constraint of OPB, and makes its rows: the variables on the left, a number on the right.
#ifndef PBOPT_IO_OPB_CONSTRAINT_H
#define PBOPT_IO_OPB_CONSTRAINT_H

#include "src/io/opb.h"

// The statement's labels, weight and opening have been read. Passes its end.
bool opb_read_constraint(OpbReader *reader);

#endif
