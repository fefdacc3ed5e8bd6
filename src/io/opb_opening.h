// A statement of OPB that starts with a name or a literal, whose role shows only later.
#ifndef PBOPT_IO_OPB_OPENING_H
#define PBOPT_IO_OPB_OPENING_H

#include "src/io/opb.h"

typedef enum {
  OPENING_REFUSED,
  OPENING_CONSTRAINT, // its first term, or the premises and arrow of a reification, have been read
  OPENING_LABEL,      // in `keyword`; the cursor is past its ':'
  OPENING_MINIMISE,   // after these keywords too, the cursor is past the ':'
  OPENING_MAXIMISE,
  OPENING_SOFT,
  OPENING_IGNORED, // a list that does not change the problem
  OPENING_UNSUPPORTED,
  OPENING_INTEGERS, // after these two, the cursor is on the first name of a list
  OPENING_BINARIES
} Opening;

// The cursor is on the literal.
Opening opb_read_opening(OpbReader *reader);

#endif
