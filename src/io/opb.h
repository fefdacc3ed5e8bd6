// The reader of OPB and WBO. Where a spelling has two readings, it is refused and not guessed.
#ifndef PBOPT_IO_OPB_H
#define PBOPT_IO_OPB_H

#include "src/io/opb_domains.h"
#include "src/io/opb_doubts.h"
#include "src/io/opb_header.h"
#include "src/io/reification.h"

// What ends a statement. The file's first statement settles it.
typedef enum {
  ENDING_UNKNOWN,
  ENDING_SEMICOLON,
  ENDING_LINE,
  // In a file with semicolons, for one right side: before its first line end, and if it ends there.
  ENDING_EITHER,
  ENDING_THIS_LINE
} Ending;

typedef enum {
  SIDE_LEFT,
  SIDE_RIGHT,  // its terms move to the left, negated
  SIDE_MIDDLE, // after a left side that is only a number, so that a range is possible
  SIDE_OBJECTIVE
} SideKind;

// The sum that is being read.
typedef struct {
  SideKind kind;
  bool has_terms, may_lose_semicolon;
  Position constant_end; // line 0 if it has no constant
} Side;

// The caller zeroes and releases it, so that running out of memory leaks nothing.
typedef struct {
  Scanner *scanner;
  Model *model;
  Origins *origins;              // the model's
  Format format;                 // FORMAT_AUTO until a statement belongs to only one of the two
  bool takes_several_objectives; // the caller may set it
  OpbHeader header;
  uint64_t constraint_count;

  Ending ending;
  Position line_ending;    // the last line end that could have ended a statement of itself
  Position statement;      // where the current one starts
  bool may_end;            // the statement could be whole here
  bool lines_are_final;    // a line has ended a statement that could also have gone on
  bool has_lost_semicolon; // and has had its warning
  uint64_t c_comment_line; // where the last one inside a statement ended

  Side side;
  bool minus_is_attached; // the next term starts with a '-' that touches the last name
  bool has_quoted_names;
  bool has_fractions; // the file, so far
  Rational number;    // the coefficient or other number last read
  Rational constant;  // of the sum
  Rational bound;     // the right side of the row
  Word word, keyword; // a quoted name; a statement's first name, which may prove a keyword
  Word quoted;        // a bare name with quotes added
  VECTOR(Literal) factors;
  Reification reification;
  Doubts doubts;
  Domains domains;

  // Of the current statement.
  Word label_text; // each label ends in a NUL
  VECTOR(const char *) labels;
  bool has_name_label; // as in "name:"

  bool is_soft, has_soft_line, has_top;
  Position first_soft;
  Rational weight, top;
} OpbReader;

// Leaves the outcome in the scanner's result, and returns the format. FORMAT_AUTO lets the content
// decide, and then the format that the file's name suggests.
Format opb_read(OpbReader *reader, Scanner *scanner, Model *model, Format format, Format named);
void opb_release(OpbReader *reader);

#endif
