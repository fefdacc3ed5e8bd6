// The reader of OPB and WBO. Where a spelling has two readings, it is refused and not guessed.
#ifndef PBOPT_IO_OPB_H
#define PBOPT_IO_OPB_H

#include "src/io/name.h"
#include "src/io/opb_header.h"
#include "src/io/reification.h"

// What ends a statement. The file's first statement settles it.
typedef enum { ENDING_UNKNOWN, ENDING_SEMICOLON, ENDING_LINE } Ending;

// The caller zeroes and releases it, so that running out of memory leaks nothing.
typedef struct {
  Scanner *scanner;
  Model *model;
  Origins *origins; // the model's
  Format format;    // FORMAT_AUTO until a statement belongs to only one of the two
  OpbHeader header;
  uint64_t constraint_count;

  Ending ending;
  Position first_line_ending; // where a ';' was first left out
  Position statement;         // where the current one starts
  bool may_end;               // the statement could be whole here

  bool in_objective;
  bool minus_is_attached; // the next term starts with a '-' that touches the last name
  Integer number;         // the coefficient or right side last read
  Integer constant;       // of the objective
  Word word, keyword;     // a quoted name; a statement's first name, which may prove a keyword
  VECTOR(Literal) factors;
  Reification reification;

  // Of the current statement.
  Word label_text; // each label ends in a NUL
  VECTOR(const char *) labels;

  bool is_soft, has_soft_line, has_top;
  Position first_soft;
  Integer weight, top;
} OpbReader;

// Leaves the outcome in the scanner's result, and returns the format. FORMAT_AUTO lets the content
// decide, and then the format that the file's name suggests.
Format opb_read(OpbReader *reader, Scanner *scanner, Model *model, Format format, Format named);
void opb_release(OpbReader *reader);

#endif
