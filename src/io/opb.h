// The reader of linear OPB.
#ifndef PBOPT_IO_OPB_H
#define PBOPT_IO_OPB_H

#include "src/io/opb_header.h"

// The caller zeroes and releases it, so that running out of memory leaks nothing.
typedef struct {
  Scanner *scanner;
  Model *model;
  OpbHeader header;
  Position statement; // where the current one starts
  bool in_objective;
  bool minus_is_attached; // the next term starts with a '-' that touches the last name
  Integer number;         // the coefficient or right side last read
  Integer constant;       // of the objective
  VECTOR(char) word;      // a statement's first name, until it proves a keyword or a variable
} OpbReader;

// Leaves the outcome in the scanner's result.
void opb_read(OpbReader *reader, Scanner *scanner, Model *model);
void opb_release(OpbReader *reader);

#endif
