// Spellings whose reading only the whole file can confirm. A zeroed Doubts is empty.
#ifndef PBOPT_IO_OPB_DOUBTS_H
#define PBOPT_IO_OPB_DOUBTS_H

#include "src/io/message.h"
#include "src/io/name.h"
#include "src/model/names.h"

// Where a word could be something other than a variable.
typedef enum {
  GUISE_UNIT,     // after the first number of a right side, as in "<= 10 kg"
  GUISE_NAME_TAIL // after a tight label, as in "libc:amd64"
} Guise;

typedef struct {
  Variable variable;
  Position position;
  Guise guise;   // its first
  uint64_t uses; // in such guises
} Suspect;

typedef struct {
  Position tight_label; // the first, as in "c1:x1"
  Names exponents;      // the variables that constants such as 3e1 could hold
  VECTOR(Position) exponent_positions;
  VECTOR(Suspect) suspects; // in the order of their variables
  Position name_tail;       // just past the last tight label
  // The last new variable that is named like a value, and whether one like a call had its warning.
  Position value_word;
  Excerpt value_text;
  bool has_call;
} Doubts;

// For a constant with an exponent and no point. The name is the variable that it could hold.
void doubt_exponent(Doubts *doubts, Name name, Position position);
// A variable that the file has in no other role gets a warning.
void doubt_guise(Doubts *doubts, Guise guise, Variable variable, bool is_new, Position position);
// For a bare name that the file has not had. It may be what a program prints for a number, or a
// word of another language.
void doubt_new_name(Doubts *doubts, Scanner *scanner, Name name, Position position);

// After the last statement. False after an error.
bool doubts_settle(Doubts *doubts, Scanner *scanner, const Model *model);
void doubts_release(Doubts *doubts);

#endif
