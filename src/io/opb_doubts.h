// Spellings whose reading only the whole file can confirm. A zeroed Doubts is empty.
#ifndef PBOPT_IO_OPB_DOUBTS_H
#define PBOPT_IO_OPB_DOUBTS_H

#include "src/io/name.h"
#include "src/model/names.h"

typedef struct {
  Variable variable;
  Position position;
  uint64_t uses; // in this role
} Unit;

typedef struct {
  Position tight_label; // the first, as in "c1:x1"
  Names exponents;      // the variables that constants such as 3e1 could hold
  VECTOR(Position) exponent_positions;
  VECTOR(Unit) units; // in the order of their variables
} Doubts;

// For a constant with an exponent and no point. The name is the variable that it could hold.
void doubt_exponent(Doubts *doubts, Name name, Position position);
// For a variable after the first number of a right side, as in "<= 10 kg".
void doubt_unit(Doubts *doubts, Variable variable, bool is_new, Position position);

// After the last statement. False after an error.
bool doubts_settle(Doubts *doubts, Scanner *scanner, const Model *model);
void doubts_release(Doubts *doubts);

#endif
